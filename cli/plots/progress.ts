/** Shows the share of a plot that is done. A share of 1 clears the display. */
export function showProgress(_share: number): void {}
