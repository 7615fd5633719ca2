type Paint = (text: string) => string;
export type Palette = Readonly<Record<"red" | "green" | "yellow" | "cyan" | "dim" | "bold", Paint>>;

const plain: Paint = (text) => text;

export const PLAIN: Palette = { red: plain, green: plain, yellow: plain, cyan: plain, dim: plain, bold: plain };

export async function loadPalette(colour: boolean): Promise<Palette> {
  return colour ? (await import("picocolors")).default.createColors(true) : PLAIN;
}
