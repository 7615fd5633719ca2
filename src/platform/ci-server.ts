/** The variables by which CI servers show themselves. Many set `CI`, but Jenkins, Azure Pipelines and others need not. */
export const CI_VARIABLES: readonly string[] = [
  ...["CI", "CONTINUOUS_INTEGRATION", "JENKINS_URL", "HUDSON_URL", "TEAMCITY_VERSION", "GO_PIPELINE_LABEL"],
  ...["TF_BUILD", "SYSTEM_TEAMFOUNDATIONCOLLECTIONURI", "bamboo_planKey", "bamboo_buildKey", "BUILDER_OUTPUT"],
  ...["CODEBUILD_BUILD_ARN", "CODEBUILD_BUILD_ID", "GITHUB_ACTIONS", "GITLAB_CI", "BITBUCKET_BUILD_NUMBER"],
  ...["BITBUCKET_COMMIT", "BUILDKITE", "CIRCLECI", "TRAVIS", "APPVEYOR", "DRONE", "SEMAPHORE", "CIRRUS_CI"],
];

type Variables = Readonly<Record<string, string | undefined>>;

const isOff = (value: string | undefined): boolean => /^(?:0|false)$/i.test(value ?? "");

/** The variable that shows a CI server, if any does. `CI=false` overrules the others. */
export function ciVariable(env: Variables): string | undefined {
  if (isOff(env.CI)) return undefined;
  const found = CI_VARIABLES.find((name) => env[name] && !isOff(env[name]));
  // Jenkins sets its URL only once an administrator has entered it.
  return found ?? (env.JENKINS_HOME && env.BUILD_NUMBER ? "JENKINS_HOME" : undefined);
}
