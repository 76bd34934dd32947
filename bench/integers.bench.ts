/** Integer loops and recursion in the calculator. µMath's time includes compiling the statement that is timed. */
import { compare, type Suite } from './harness.ts';
import { createCalculator } from './package.ts';

interface Workload {
  readonly name: string;
  readonly definitions?: string;
  readonly input: string;
  readonly byHand: string;
}

const COLLATZ = 't=0; k=1; While[k<=300000, n=k; While[n>1, n=If[n&1, 3n+1, n/2]; t=t+1]; k=k+1]; t';
const COLLATZ_BY_HAND =
  'let t = 0; for (let k = 1; k <= 300000; k++) for (let n = k; n > 1; t++) n = n & 1 ? 3*n + 1 : n/2; return t';

const WORKLOADS: readonly Workload[] = [
  { name: 'Collatz, locals', definitions: `f[:t,k,n]=(${COLLATZ})`, input: 'f[]', byHand: COLLATZ_BY_HAND },
  { name: 'Collatz, globals', input: COLLATZ, byHand: COLLATZ_BY_HAND },
  {
    name: 'Fibonacci, recursive',
    definitions: 'fib[n]=If[n<2, n, fib[n-1]+fib[n-2]]',
    input: 'fib[34]',
    byHand: 'const fib = (n) => (n < 2 ? n : fib(n - 1) + fib(n - 2)); return fib(34)',
  },
  {
    name: 'bit counts',
    definitions:
      'ones[n:c]=(c=0; While[n>0, n=n&n-1; c=c+1]; c); f[m:k,t]=(t=0; k=0; While[k<m, t=t+ones[k]; k=k+1]; t)',
    input: 'f[5000000]',
    byHand: 'let t = 0; for (let k = 0; k < 5000000; k++) for (let n = k; n > 0; n &= n - 1) t++; return t',
  },
  {
    name: 'sum of squares, globals',
    input: 's=0; k=0; While[k<100000000, s=s+(k&1023)^2; k=k+1]; s',
    byHand: 'let s = 0; for (let k = 0; k < 100000000; k++) { const m = k & 1023; s += m*m; } return s',
  },
  {
    name: 'Euclid, by subtraction',
    definitions:
      'gcd[a,b]=(While[a!=b, If[a>b, a=a-b, b=b-a]]; a); f[m:a,b,t]=(t=0; a=1; While[a<=m, b=1; While[b<=m, t=t+gcd[a,b]; b=b+1]; a=a+1]; t)',
    input: 'f[800]',
    byHand:
      'let t = 0; for (let i = 1; i <= 800; i++) for (let j = 1; j <= 800; j++) { let a = i, b = j; while (a !== b) if (a > b) a -= b; else b -= a; t += a; } return t',
  },
  {
    name: 'primes, by trial division',
    definitions: 'prime[n:d]=(d=2; While[d d<=n && Mod[n,d]!=0, d=d+1]; d d>n)',
    input: 'c=0; n=2; While[n<500000, c=c+prime[n]; n=n+1]; c',
    byHand:
      'let c = 0; for (let n = 2; n < 500000; n++) { let d = 2; while (d*d <= n && n % d !== 0) d++; if (d*d > n) c++; } return c',
  },
  {
    name: 'digits, by Floor and Mod',
    input: 't=0; k=1; While[k<=2000000, n=k; While[n>0, t=t+Mod[n,10]; n=Floor[n/10]]; k=k+1]; t',
    byHand:
      'let t = 0; for (let k = 1; k <= 2000000; k++) for (let n = k; n > 0; n = Math.floor(n/10)) t += n % 10; return t',
  },
  {
    name: "Ackermann's function",
    definitions: 'a[m,n]=If[m==0, n+1, If[n==0, a[m-1,1], a[m-1,a[m,n-1]]]]',
    input: 'Sum[a[3,7], {k,10}]',
    byHand: `const a = (m, n) => (m === 0 ? n + 1 : n === 0 ? a(m - 1, 1) : a(m - 1, a(m, n - 1)));
      let t = 0; for (let k = 0; k < 10; k++) t += a(3, 7); return t`,
  },
  {
    name: 'a 32-bit hash',
    input: 'h=2166136261; Do[h=((h~(k&255)) 16777619)&(2^32-1), {k,20000000}]; h',
    byHand:
      'let h = 2166136261; for (let k = 1; k <= 20000000; k++) h = Math.imul(h ^ (k & 255), 16777619) >>> 0; return h',
  },
];

const suite: Suite = async function* () {
  for (const { name, definitions, input, byHand } of WORKLOADS) {
    const calculator = createCalculator();
    calculator.evaluate(definitions ?? '');

    yield await compare(name, [
      { name: 'µMath', run: () => Number(calculator.evaluate(input).text) },
      { name: 'hand-written JavaScript', run: new Function(byHand) as () => number },
    ]);
  }
};

export default suite;
