// The C and C++ side of calls.py. It times what calls.rs times.
#include <algorithm>
#include <chrono>

#include "dioid.h"
#include "etvo.h"

namespace {

using etvo::series;

std::vector<dioid_series*> handles;
std::vector<series> objects;

void require(dioid_status status) {
    if (status != DIOID_OK) throw std::runtime_error(dioid_last_error());
}

etvo::poly sum_of(dioid_terms terms) {
    etvo::poly sum;
    for (size_t index = 0; index < terms.count; index++) {
        sum.add(etvo::gd(terms.items[index].gamma, terms.items[index].delta));
    }
    return sum;
}

void read(const std::string& line) {
    dioid_series* handle = nullptr;
    dioid_terms p{};
    dioid_terms q{};
    dioid_monomial r{};
    require(dioid_series_parse(line.c_str(), &handle));
    require(dioid_series_transient(handle, &p));
    require(dioid_series_pattern(handle, &q));
    require(dioid_series_period(handle, &r));
    handles.push_back(handle);
    objects.emplace_back(sum_of(p), sum_of(q), etvo::gd(r.gamma, r.delta));
}

template <class Call>
void report(const char* language, const char* name, Call call) {
    using Clock = std::chrono::steady_clock;
    std::chrono::nanoseconds least = std::chrono::nanoseconds::max();
    for (int round = 0; round < 1000; round++) {
        const Clock::time_point start = Clock::now();
        for (size_t index = 0; index < objects.size(); index += 2) call(index);
        least = std::min<std::chrono::nanoseconds>(least, Clock::now() - start);
    }
    std::cout << language << ' ' << name << ' ' << least.count() * 2 / objects.size() << '\n';
}

void compare(const char* name, decltype(dioid_series_oplus) in_c,
             series (series::*in_cpp)(const series&) const) {
    dioid_series* handle = nullptr;
    series object;
    require(dioid_series_epsilon(&handle));
    report("C", name,
           [&](size_t index) { require(in_c(handles[index], handles[index + 1], handle)); });
    report("C++", name,
           [&](size_t index) { object = (objects[index].*in_cpp)(objects[index + 1]); });
    dioid_series_free(handle);
}

}  // namespace

int main() {
    const char* path = std::getenv("OPERANDS");
    std::ifstream file(path != nullptr ? path : "");
    for (std::string line; std::getline(file, line);) read(line);
    if (objects.empty()) return 1;
    compare("hadamard_prod", dioid_series_hadamard_prod, &series::hadamard_prod);
    compare("hadamard_res", dioid_series_hadamard_res, &series::hadamard_res);
    compare("hadamard_dualres", dioid_series_hadamard_dualres, &series::hadamard_dualres);
    compare("oplus", dioid_series_oplus, &series::operator+);
    std::for_each(handles.begin(), handles.end(), dioid_series_free);
}
