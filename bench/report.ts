export function report(what: string, figures: string, target: string, met: boolean): void {
  console.log(`${what}\n  ${figures}\n  target: ${target}: ${met ? 'met' : 'NOT met'}`);
}
