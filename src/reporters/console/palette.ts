export type Paint = (text: string) => string;
export type Palette = Readonly<Record<"red" | "green" | "yellow" | "cyan" | "dim" | "bold", Paint>>;

const plain: Paint = (text) => text;

export async function loadPalette(colour: boolean): Promise<Palette> {
  if (colour) return (await import("picocolors")).default.createColors(true);
  return { red: plain, green: plain, yellow: plain, cyan: plain, dim: plain, bold: plain };
}
