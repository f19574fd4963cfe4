// Programs include MinMaxGD's poly.cpp. This brings in the same names, and defines nothing.
#include "../include/poly.h"

#include <algorithm>
#include <vector>

using namespace std;  // Programs count on it.

namespace mmgd {

std::ostream& operator<<(std::ostream& out, poly& p);
std::fstream& operator<<(std::fstream& out, poly& p);
poly oplus(poly& a, poly& b);
poly oplus(gd& a, gd& b);
poly oplus(poly& a, gd& b);
poly oplus(gd& a, poly& b);
poly oplus(poly& a, poly& b, poly& third);
poly oplus(poly& a, poly& b, poly& third, poly& fourth);
poly otimes(poly& a, poly& b);
poly otimes(poly& a, gd& b);
poly otimes(gd& a, poly& b);
poly inf(poly& a, poly& b);
poly inf(poly& a, gd& b);
poly inf(gd& a, poly& b);
poly frac(poly& a, poly& b);
poly frac(poly& a, gd& b);
poly frac(gd& a, poly& b);
poly prcaus(poly& a);
poly hadamard_prod(poly& a, poly& b);
poly hadamard_res(poly& a, poly& b);
poly hadamard_dualres(poly& a, poly& b);
poly odot(const poly& a, const poly& b);
poly fracodotsharp(poly& a, poly& b);
poly fracodotflat(poly& a, poly& b);
bool mycompgd(gd a, gd b);
int compgd(const void* a, const void* b);
void qsort_gd(gd* terms, int first, int last, int compare(const void*, const void*));

}  // namespace mmgd
