/** How many cases a property test tries, where `usual` is the number for `npm test`. `EFFORT` multiplies it. */
export const cases = (usual) => Math.ceil(usual * Number(process.env.EFFORT ?? 1));
