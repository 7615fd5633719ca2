import assert from "node:assert/strict";
import { it } from "specular";
import { ciVariable } from "./ci-server.ts";

it.each([
  [{ CI: "true" }, "CI"],
  [{ JENKINS_URL: "https://ci.example/", CI: "" }, "JENKINS_URL"],
  [{ JENKINS_HOME: "/var/jenkins", BUILD_NUMBER: "7" }, "JENKINS_HOME"],
  [{ TF_BUILD: "True" }, "TF_BUILD"],
  [{ TEAMCITY_VERSION: "2024.3" }, "TEAMCITY_VERSION"],
  [{ JENKINS_HOME: "/var/jenkins" }, undefined],
  [{ BUILD_NUMBER: "7" }, undefined],
  [{ CI: "False", TF_BUILD: "True" }, undefined],
  [{ CI: "0" }, undefined],
])("The variables %p show a CI server by %p", (env, expected) => assert.equal(ciVariable(env), expected));
