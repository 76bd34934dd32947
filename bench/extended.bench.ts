/** Real and complex loops in extended precision. */
import { besideLongDouble } from './long-double.ts';

const overGrid = (count: string): string =>
  `f[:i,j,s]=(s=0; j=0; While[j<300, i=0; While[i<300, s=s+${count}; i=i+1]; j=j+1]; s)`;

const escapeCount = (zero: string): string =>
  `m[a,b:x,y,t,n]=(x=${zero}; y=${zero}; n=0; While[n<500 && x^2+y^2<4, t=x^2-y^2+a; y=2x y+b; x=t; n=n+1]; n)
   ${overGrid('m[(i+0.5)/100-2, (j+0.5)/100-1.5]')}`;

export default besideLongDouble([
  ['Mandelbrot, in reals', 'mandelbrot', escapeCount('0.')],
  [
    'Mandelbrot, in complex numbers',
    'mandelbrot',
    `m[c:z,n]=(z=0; n=0; While[n<500 && Abs[z]<2, z=z^2+c; n=n+1]; n)
     ${overGrid('m[(i+0.5)/100-2 + ((j+0.5)/100-1.5) I]')}`,
  ],
  ['Mandelbrot, from integer zeros', 'mandelbrot', escapeCount('0')],
  ['a complex orbit', 'orbit', 'f[:z,k]=(z=0; k=10000000; Loop[z=z^2+(-0.4+0.5I); k=k-1>0]; Abs[z])'],
  ['the Basel series', 'series', 'f[:k,s]=(s=0; k=1; While[k<=10000000, s=s+1/k^2; k=k+1]; s)'],
  ['an oscillator', 'oscillator', 'f[:x,v,k]=(x=1.; v=0.; k=10000000; Loop[v=v-0.001x; x=x+0.001v; k=k-1>0]; x)'],
  ['the logistic map', 'logistic', 'f[:x]=(x=0.3; Do[x=3.2x(1-x), {k,5000000}]; x)'],
  ["Heron's square roots", 'heron', 'f[:x]=Sum[x=k+0.5; Do[x=(x+k/x)/2, {j,20}]; x, {k,200000}]'],
  [
    'a planet',
    'planet',
    `f[:x,y,u,v,r,g]=(x=1.; y=0.; u=0.; v=1.1;
       Do[r=x^2+y^2; g=0.00001/(r Sqrt[r]); u=u-g x; v=v-g y; x=x+0.00001u; y=y+0.00001v, {k,2000000}]; x)`,
  ],
  [
    "Lorenz's equations",
    'lorenz',
    `f[:x,y,z,a,b,c]=(x=y=z=1;
       Do[a=10(y-x); b=x(28-z)-y; c=x y-8/3 z; x+=0.000001a; y+=0.000001b; z+=0.000001c, {3000000}]; x)`,
  ],
  ["Hénon's map", 'henon', 'f[:x,y,t]=(x=y=0; Do[t=1-1.05x x+y; y=0.3x; x=t, {3000000}]; x)'],
  ['a Möbius map', 'moebius', 'f[:z,c]=(z=0.5+0.5I; c=0.3+0.2I; Do[z=(z+c)/(z c+2), {3000000}]; Abs[z])'],
  ['a sum of rotations', 'rotations', 'f[:z,s]=(z=1; s=0; Do[z*=0.6+0.8I; s+=z, {3000000}]; Abs[s])'],
  ["Leibniz's series", 'leibniz', 'f[:s,g]=(s=0; g=1; Do[s+=g/(2k+1); g=-g, {k,0,2999999}]; s)'],
  ["Wallis's product", 'wallis', 'f[]=Product[4k^2/(4k^2-1), {k,3000000}]'],
  ['a sum of polynomials', 'horner', 'f[:x]=Sum[x=k 0.0000001; (((0.3x+0.7)x-1.1)x+0.2)x+1, {k,3000000}]'],
  ['a quarter circle', 'circle', 'f[:x]=Sum[x=k/3000000; Sqrt[1-x^2], {k,3000000}]'],
  ['an alternating series of cubes', 'alternating', 'f[]=Sum[(-1)^(k+1)/k^3, {k,3000000}]'],
  ['the midpoint rule', 'midpoint', 'f[:h]=(h=1/3000000; h Sum[4/(1+((k-0.5)h)^2), {k,3000000}])'],
  ['fractional parts', 'fractions', 'f[:r]=(r=Sqrt[2]; Sum[Mod[k r, 1], {k,3000000}])'],
  [
    "Newton's method in complex numbers",
    'newton',
    'f[:z]=Sum[z=1+k 0.00001I; Do[z=z-(z^3-1)/(3z^2), {10}]; Re[z], {k,100000}]',
  ],
  [
    'Runge–Kutta steps',
    'kutta',
    `g[t,y]=t-y^2
     f[:t,y,h,a,b,c,d]=(t=0; y=1; h=0.000001;
       Do[a=g[t,y]; b=g[t+h/2,y+h a/2]; c=g[t+h/2,y+h b/2]; d=g[t+h,y+h c]; y+=h(a+2b+2c+d)/6; t+=h, {1000000}]; y)`,
  ],
  ['Taylor series', 'taylor', 'f[:x,t,s]=Sum[x=k 0.00001; t=s=1; Do[t*=x/j; s+=t, {j,20}]; s, {k,200000}]'],
  [
    'a Monte Carlo mean',
    'chance',
    'f[:n,x]=(n=1; Sum[n=Mod[16807n, 2147483647]; x=n/2147483647; x(1-x), {k,3000000}])',
  ],
  ["Simpson's rule", 'simpson', 'f[:h]=(h=2/2000000; Sum[If[Mod[k,2]==1, 4, 2] Sqrt[1+(k h)^3], {k,1999999}] h/3)'],
  ['a continued fraction', 'continued', 'f[:x]=(x=0; Do[x=k^2/(2k+1+x), {k,3000000,1,-1}]; x)'],
  [
    "Legendre's recurrence",
    'legendre',
    'f[:p,q,t]=(p=1; q=0.3; Do[t=((2k+1)0.3q-k p)/(k+1); p=q; q=t, {k,2000000}]; q)',
  ],
  ['a running variance', 'variance', 'f[:m,s,x,d]=(m=s=0; Do[x=Sqrt[k]; d=x-m; m+=d/k; s+=d(x-m), {k,2000000}]; s)'],
  ['a complex series', 'poles', 'f[]=Abs[Sum[1/(k+0.5I)^2, {k,2000000}]]'],
]);
