import { RunWith } from "specular/junit";
import { ExtendWith, Test } from "specular/jupiter";
import * as mockito from "specular/mock";
import {
  AdditionalMatchers,
  type Answer,
  Answers,
  ArgumentCaptor,
  after,
  any,
  anyInt,
  anyList,
  anyLong,
  anyMap,
  anyString,
  argThat,
  BDDMockito,
  Captor,
  doAnswer,
  eq,
  given,
  gt,
  InjectMocks,
  type InvocationOnMock,
  inOrder,
  isA,
  lenient,
  Mock,
  type MockedStatic,
  Mockito,
  MockitoExtension,
  MockitoJUnitRunner,
  MockitoSettings,
  mock,
  mockStatic,
  never,
  nullable,
  RETURNS_DEEP_STUBS,
  returnsFirstArg,
  Spy,
  Strictness,
  spy,
  then,
  timeout,
  times,
  verify,
  when,
  willAnswer,
  willReturn,
  willThrow,
  withSettings,
} from "specular/mock";

interface Stock {
  count(id: string): number;
  add(id: string | null, count: number): void;
  total(cents: bigint): void;
  fill(ids: string[], prices: Map<string, number>): void;
}
class Dice {
  static sides(): number {
    return 6;
  }
  roll(): number {
    return 1;
  }
}

const stock: Stock = mock<Stock>(RETURNS_DEEP_STUBS);
export const named: Stock = mock<Stock>("stock", withSettings().lenient());
export const spies: Dice[] = [spy(Dice), spy(new Dice()), mock(Dice, Answers.CALLS_REAL_METHODS)];
export const spiedFunction: (text: string) => number = spy(Number.parseFloat);

const length: Answer<number> = { answer: (call: InvocationOnMock) => call.getArgument<string>(0).length };
when(stock.count(anyString())).then(length).thenAnswer(returnsFirstArg());
when(stock.count("a")).thenAnswer({ answer: (call) => call.getArgument(0) });
given(stock.count(isA(String)))
  .willReturn(1, 2)
  .willThrow(RangeError);
doAnswer(length).when(stock).count("a");
willAnswer(length).given(stock).count("a");
willThrow(RangeError).given(stock).add(nullable(String), gt(1));
lenient().when(stock.count("a")).thenReturn(1);
lenient().doReturn(1).when(stock).count("a");
// @ts-expect-error: the wrong result
given(stock.count("a")).willReturn("one");
// @ts-expect-error: the wrong result
willReturn("one").given(stock).count("a");

const id: ArgumentCaptor<string> = ArgumentCaptor.forClass(String);
const ids: ArgumentCaptor<string[]> = ArgumentCaptor.forClass(Array);
then(stock).should(times(2).description("twice")).add(id.capture(), anyInt());
mockito.then(stock).should(inOrder(stock), never()).total(anyLong());
BDDMockito.then(stock).should().fill(ids.capture(), anyMap());
Mockito.verify(stock).fill(anyList(), any());
verify(stock).add(AdditionalMatchers.not(eq("a")), AdditionalMatchers.eq(1, 0.5));
verify(stock).count(argThat({ matches: (text: string) => text !== "" }));
// @ts-expect-error: a matcher of numbers
verify(stock).count(anyInt());

export const waits: Promise<void>[] = [
  verify(stock, timeout(5).times(2)).count("a"),
  then(stock).should(after(5).never()).count("a"),
];
// @ts-expect-error: it would pass at once
timeout(5).never();

const dice: MockedStatic<Dice> = mockStatic(Dice);
dice.when(() => Dice.sides()).thenReturn(20);
// @ts-expect-error: the wrong result
dice.when(Dice.sides).thenReturn("twenty");

export async function imports(): Promise<Stock> {
  const imported = await import("specular/mock");
  return imported.mock<Stock>();
}

@ExtendWith(MockitoExtension)
@MockitoSettings({ strictness: Strictness.LENIENT })
export class Fields {
  @Mock({ answer: Answers.RETURNS_SELF, strictness: Mock.Strictness.LENIENT }) stock!: Stock;
  @Spy spied: Dice = new Dice();
  @Spy(Dice) made!: Dice;
  @Captor id!: ArgumentCaptor<string>;
  @InjectMocks dice!: Dice;
  @Test @MockitoSettings() runs() {}
}

@RunWith(MockitoJUnitRunner.StrictStubs)
export class Strict {}
