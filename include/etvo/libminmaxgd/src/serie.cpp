// Programs include MinMaxGD's serie.cpp. This brings in the same names, and defines nothing.
#include "../include/serie.h"

#ifndef MAX
#define MAX(a, b) (((a) > (b)) ? (a) : (b))
#endif
#ifndef MIN
#define MIN(a, b) (((a) < (b)) ? (a) : (b))
#endif

namespace mmgd {

std::ostream& operator<<(std::ostream& out, serie& given);
std::fstream& operator<<(std::fstream& out, serie& given);
serie oplus(serie& a, serie& b);
serie oplus(poly& a, serie& b);
serie oplus(serie& a, poly& b);
serie oplus(gd& a, serie& b);
serie oplus(serie& a, gd& b);
serie otimes(serie& a, serie& b);
serie otimes(poly& a, serie& b);
serie otimes(serie& a, poly& b);
serie otimes(gd& a, serie& b);
serie otimes(serie& a, gd& b);
serie inf(serie& a, serie& b);
serie inf(poly& a, serie& b);
serie inf(serie& a, poly& b);
serie inf(gd& a, serie& b);
serie inf(serie& a, gd& b);
serie frac(serie& a, serie& b);
serie frac(serie& a, poly& b);
serie frac(serie& a, gd& b);
serie Dualfrac(serie& a, gd& b);
serie prcaus(serie& a);
serie star(serie& a);
serie star(poly a);
serie star(gd& a);
serie hadamard_prod(serie& a, serie& b);
serie hadamard_res(serie& a, serie& b);
serie hadamard_dualres(serie& a, serie& b);
serie odot(serie& a, serie& b);
serie odot(serie& a, poly& b);
serie odot(poly& a, serie& b);
serie r_T(long time, serie& input);
serie r_T_res(long time, serie& input);

}  // namespace mmgd
