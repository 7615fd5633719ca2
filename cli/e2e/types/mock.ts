import { be, startWith } from "specular";
import {
  any,
  anyArray,
  anyFunction,
  anyNumber,
  anyString,
  argThat,
  captor,
  doAnswer,
  doNothing,
  doResolve,
  doReturn,
  doThrow,
  eq,
  inOrder,
  isNull,
  Mock,
  mock,
  mockFunction,
  never,
  reset,
  spy,
  times,
  verify,
  when,
} from "specular/mock";

interface User {
  readonly name: string;
  readonly role: "admin" | "guest";
  readonly tags: string[];
}

abstract class Store {
  abstract readonly size: number;
  abstract find(id: number): User | undefined;
  abstract load(name: string): Promise<User>;
  abstract save(user: User, done?: (ok: boolean) => void): void;
  abstract saveAll(users: User[]): Promise<void>;
  abstract since(day: Date | null): string[];
  abstract isOpen(): boolean;
}

class Singleton {
  private constructor() {}
  id(): number {
    return 1;
  }
}

const ann: User = { name: "Ann", role: "admin", tags: [] };
const store: Store = mock(Store, "store");
export const id: number = mock(Singleton).id();
export const user: User = mock<User>();
export const map: Map<string, number> = spy(new Map<string, number>());

when(store.find(anyNumber())).thenReturn(ann, undefined).thenThrow(RangeError);
when(store.find(any())).thenAnswer((n: number) => (n > 0 ? ann : undefined));
when(store.load(argThat(startWith("A"))))
  .thenResolve({ name: "Al", role: "guest", tags: [] })
  .thenReject(new Error());
when(store.saveAll(anyArray())).thenResolve();
when(store.isOpen()).thenReturn(true, false);
when(store.size).thenReturn(3);
// @ts-expect-error: the wrong result
when(store.find(1)).thenReturn("Ann");
// @ts-expect-error: a result is needed
when(store.size).thenReturn();
// @ts-expect-error: a promise is needed
when(store.load("Ann")).thenReturn(ann);
// @ts-expect-error: not an async method
when(store.find(1)).thenResolve(ann);
// @ts-expect-error: not an async method
when(store.find(1)).thenReject(new Error());
// @ts-expect-error: the wrong result
when(store.size).thenAnswer(() => "3");
// @ts-expect-error: the wrong matcher
when(store.find(anyString()));

doReturn({ name: "Al", role: "guest", tags: ["new"] })
  .when(store)
  .find(1);
doReturn(["a"]).doReturn([]).when(store).since(isNull());
doResolve(ann).when(store).load(eq("Ann"));
doResolve().when(store).saveAll([]);
doThrow(new Error()).when(store).since(any(Date));
doNothing().when(store).save(any(), anyFunction());
doAnswer(() => true)
  .when(store)
  .isOpen();
// @ts-expect-error: the wrong result
doReturn("Ann").when(store).find(1);
// @ts-expect-error: a result is needed
doNothing().when(store).isOpen();

const saved = captor<User>();
verify(store, times(2)).save(saved.capture());
export const names: string[] = [saved.value.name, ...saved.values.map(({ name }) => name)];
verify(store).save(argThat((given) => given.role === "admin"));
verify(store).save({ name: anyString(), role: any(), tags: anyArray() });
inOrder(store, map)
  .verify(store, never())
  .find(argThat(be.greaterThan(1)));
// @ts-expect-error: no such method
verify(store).remove(1);
// @ts-expect-error: a count is not a mode
verify(store, 2);
// @ts-expect-error: a matcher of strings
verify(store).find(argThat(startWith("1")));
// @ts-expect-error: a captor of users
verify(store).find(saved.capture());
// @ts-expect-error: no mocks
reset();

const double = mockFunction<(n: number) => number>();
when(double(2)).thenReturn(4);
doReturn(4).when(double)(2);
// @ts-expect-error: the wrong argument
verify(double)("2");
// @ts-expect-error: only mockFunction gives something to call
mock<() => void>()();

export class Fields {
  @Mock bare!: User;
  @Mock() called!: User;
  @Mock(Store) typed!: Store;
  @Mock(Store, { name: "backup" }) named!: Store;

  // @ts-expect-error: not a field
  @Mock method() {}
}
