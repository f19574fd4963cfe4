/* Prints a Hadamard residual. */
#include <dioid.h>
#include <stdio.h>

int main(void) {
    const dioid_monomial y = {5, 2};
    const dioid_monomial a = {3, 2};
    dioid_monomial x;
    char* text = NULL;
    if (dioid_monomial_hadamard_res(y, a, &x) || dioid_monomial_print(x, &text)) return 1;
    puts(text);
    dioid_string_free(text);
    return 0;
}
