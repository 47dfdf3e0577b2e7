#-
Off statistics;
Symbols d,s;
CFunction rat;
PolyRatFun rat;
#external rings --form-channel --ring "Frac(Z[d,s])"
Local F = (d + s)^2*(d - s);
Local G = (d + s)*(d - 4);
.sort
#toexternal "(%E)/(%E)\n", F, G
Drop F, G;
Local Ratio =
#fromexternal
;
Print Ratio;
.end
