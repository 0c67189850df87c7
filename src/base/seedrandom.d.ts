// The package's main module asks for Node's crypto, which a browser bundle must not hold. Its Alea generator does not.
declare module 'seedrandom/lib/alea.js' {
  export default function alea(seed: string): { double(): number };
}
