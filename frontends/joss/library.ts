// Written by scripts/embed-joss-library.ts, from examples/joss/.

export const LIBRARY: ReadonlyMap<string, string> = new Map([
  [
    'gauss',
    `* JOSS item, format 1, keyboard joss
* Gaussian integration. Type I(f,a,b,n) for f from a to b, in n panels of five points.

* The points u and the weights w of the Gauss-Legendre rule on the interval from -1 to 1.
Set u(1) = -.906179846.
Set u(2) = -.53846931.
Set u(3) = 0.
Set u(4) = .53846931.
Set u(5) = .906179846.
Set w(1) = .236926885.
Set w(2) = .47862867.
Set w(3) = .568888889.
Set w(4) = .47862867.
Set w(5) = .236926885.

* One panel, with centre C and half-width H. Parameters hide letters from f, so these are capitals.
Let G(F,C,H) = H·sum(J=1(1)5: w(J)·F(C+H·u(J))).
Let I(F,A,B,N) = sum(K=1(1)N: G(F, A+(B-A)·(K-.5)/N, (B-A)/N/2)).

* For example:
Let f(x) = 4/(1+x^2).
Type I(f,0,1,4), I(exp,0,1,2).
`,
  ],
  [
    'loan',
    `* JOSS item, format 1, keyboard joss
* A loan's monthly payments. Do part 1 to be asked, or set P, r and n and Do part 2.

1.1 Demand P as "Amount borrowed".
1.2 Demand r as "Percent a year".
1.3 Demand n as "Months".
1.4 Do part 2.

2.1 Set i = r/1200.
2.2 Set p = C(i=0: P/n; P·i/(1-(1+i)^(-n))).
2.3 Set b = P.
2.4 Set t = 0.
2.5 Type form 1.
2.6 Do part 3 for m = 1(1)n.
2.7 Type t in form 3.

* The last payment takes up what rounding to cents has left.
3.1 Set c = C(b·i).
3.2 Set p = b+c if m = n.
3.3 Set b = b+c-p.
3.4 Set t = t+c.
3.5 Type m, p, c, b in form 2.

Form 1:
Month      Payment     Interest      Balance
Form 2:
_____   _______.__   _______.__   _______.__
Form 3:
Interest in all      _______.__

Let C(x) = ip(100·x+.5)/100.

* For example:
Do part 1.
1000
12
6
`,
  ],
  [
    'primes',
    `* JOSS item, format 1, keyboard joss
* Primes. P(n) tests n, Do part 1 lists those up to N, and Do part 2 factors N.

1.1 Do step 1.3 for n = 1(1)N.
1.2 Done.
1.3 Type n in form 1 if P(n).

2.1 Set m = N.
2.2 Done if m < 2.
2.3 Set f = F(m).
2.4 Type f in form 1.
2.5 Set m = m/f.
2.6 To step 2.2.

Form 1:
_________

* A rounded quotient can look whole when it is not, so D multiplies back.
Let D(d,n) = d·ip(n/d) = n.
Let F(n) = (n<4: n; first(d=2(1)ip(sqrt(n)), n: D(d,n))).
Let P(n) = n>1 and F(n) = n.

* For example:
N = 30
Do part 1.
N = 123456789
Type "The factors of 123456789:".
Do part 2.
Type P(999999937).
`,
  ],
  [
    'roots',
    `* JOSS item, format 1, keyboard joss
* A root of f(x) between a and b, by halving. Define f, set a and b, and Do part 1.

1.1 Set l = a.
1.2 Set h = b.
1.3 To part 2 if sgn(f(l))·sgn(f(h)) <= 0.
1.4 Type "f must change sign between a and b.".

* Halve until no nine-digit number is left between the ends.
2.1 Set x = l+(h-l)/2.
2.2 To part 3 if x = l or x = h or f(l) = 0.
2.3 To step 2.6 if sgn(f(x)) = sgn(f(l)).
2.4 Set h = x.
2.5 To step 2.1.
2.6 Set l = x.
2.7 To step 2.1.

3.1 Set x = (|f(l)| < |f(h)|: l; h).
3.2 Type x.

* For example:
Let f(x) = cos(x)-x.
a = 0
b = 1
Do part 1.
`,
  ],
]);
