// Programs include MinMaxGD's gd.cpp. This brings in the same names, and defines nothing.
#include "../include/gd.h"

namespace mmgd {

std::ostream& operator<<(std::ostream& out, gd& given);
std::fstream& operator<<(std::fstream& out, gd& given);
gd inf(const gd& a, const gd& b);
gd otimes(const gd& a, const gd& b);
gd frac(const gd& a, const gd& b);
gd Dualfrac(const gd& a, const gd& b);
gd hadamard_prod(const gd& a, const gd& b);
gd hadamard_res(const gd& a, const gd& b);
gd hadamard_dualres(const gd& a, const gd& b);
gd odot(const gd& a, const gd& b);
gd fracodotsharp(const gd& a, const gd& b);
gd fracodotflat(const gd& a, const gd& b);

}  // namespace mmgd
