import type { Pool } from "../../model/concurrency.ts";
import { UsageError } from "../../model/errors.ts";
import { FOR_PARAMETERS, forEachRow } from "../../model/rows.ts";
import type { Errors } from "../../model/steps.ts";
import type { Supervision } from "../../model/tree.ts";
import { toList } from "../reader/checks.ts";
import { ClassModel } from "../reader/class-model.ts";
import type { Member } from "../reader/member.ts";
import { mistakesError } from "../reader/mistakes.ts";
import { providerNamed } from "../standard/providers.ts";
import { DataProvider } from "./annotations.ts";
import {
  argumentsFor,
  type CallContext,
  constructorOf,
  type Signature,
  signatureOf,
  suppliedParameters,
} from "./arguments.ts";
import type { IDataProviderMethod } from "./listener-interfaces.ts";
import { toMethod } from "./method.ts";
import type { DataProviderOptions, FactoryOptions } from "./options.ts";

/** The test or factory that asks for rows. */
interface RowRequest {
  readonly model: ClassModel;
  readonly object: object | undefined;
  readonly options: Pick<FactoryOptions, "dataProvider" | "dataProviderClass">;
  readonly signature: Signature;
  readonly callContext: CallContext;
  /** The indices of the rows that a suite file asks for. */
  readonly rows?: readonly number[] | undefined;
}

export interface Row {
  readonly value: unknown;
  readonly index: number;
  /** It is `undefined` when only reading the next row would tell. */
  readonly isLast: boolean | undefined;
}

interface ProviderResult {
  readonly errors: Errors;
  /** Whether the errors came from calling the provider, rather than from finding it or stepping through its rows. */
  readonly threw: boolean;
  readonly visited: number;
  /** Whether the provider's last row was visited. */
  readonly isComplete: boolean;
}

/** The data provider that a test or a factory names. */
export class RowSource {
  readonly label: string;
  readonly options: DataProviderOptions;
  readonly #holder: ClassModel;
  /** The provider, or a message that says why it was not found. */
  readonly #method: Member | string;

  constructor(private readonly request: RowRequest) {
    const { model, options } = request;
    const { dataProvider = "", dataProviderClass } = options;
    this.label = `The data provider "${dataProvider}"`;
    this.#holder = dataProviderClass ? new ClassModel(dataProviderClass, model.place.file) : model;
    this.#method = providerNamed(this.#holder, dataProvider, DataProvider);
    this.options = typeof this.#method === "string" ? {} : (this.#method.get(DataProvider) ?? {});
  }

  /** The provider as listeners see it, unless it was not found. */
  get info(): IDataProviderMethod | undefined {
    const { options } = this;
    const method = this.#method;
    if (typeof method === "string") return undefined;
    return {
      getName: () => options.name ?? method.name,
      getMethod: () => toMethod(method),
      isParallel: () => options.parallel === true,
      getIndices: () => [...toList(options.indices)],
    };
  }

  /** Calls the provider, and visits each row that `indices` selects until `visit` gives `false`. */
  async forEach(run: Supervision, visit: (row: Row) => unknown, concurrent?: Pool): Promise<ProviderResult> {
    const method = this.#method;
    if (typeof method === "string") return withoutRows(new UsageError(method));
    // The mistakes of the test's own class are reported elsewhere.
    if (this.#holder !== this.request.model && this.#holder.mistakes.length > 0)
      return withoutRows(mistakesError(this.#holder));
    const indices = [...toList(this.options.indices), ...(this.request.rows ?? [])];
    let [threw, visited, latest] = [false, 0, -1];
    let length: number | undefined;
    const open = async () => {
      const rows = await this.#call(method).catch((error) => {
        threw = !(error instanceof UsageError);
        throw error;
      });
      if (Array.isArray(rows) && !(FOR_PARAMETERS in rows)) length = rows.length;
      return rows;
    };
    const parameters = suppliedParameters(this.request.signature);
    const { count, errors } = await forEachRow(
      run,
      { label: this.label, open, parameters, concurrent },
      (value, index) => {
        if (indices.length > 0 && !indices.includes(index)) return undefined;
        visited++;
        latest = index;
        return visit({ value, index, isLast: length === undefined ? undefined : index === length - 1 });
      },
    );
    return { errors, threw, visited, isComplete: errors.length === 0 && visited > 0 && latest === count - 1 };
  }

  async #call(method: Member): Promise<unknown> {
    const { model, object, callContext } = this.request;
    const holder = this.#holder;
    const construct = () => holder.construct(argumentsFor(constructorOf(holder), callContext));
    const receiver = method.isStatic ? undefined : ((holder === model ? object : undefined) ?? construct());
    const args = argumentsFor(signatureOf(method), callContext);
    const retryPolicy = this.options.retryUsing && new this.options.retryUsing();
    for (;;) {
      try {
        return await method.call(receiver, args);
      } catch (error) {
        if (!(await retryPolicy?.retry(toMethod(method)))) throw error;
      }
    }
  }
}

function withoutRows(error: Error): ProviderResult {
  return { errors: [error], threw: false, visited: 0, isComplete: false };
}
