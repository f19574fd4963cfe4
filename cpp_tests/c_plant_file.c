/* Problem files in C. It runs in examples/. */
#include "c_check.h"

#define SAYS(call, expected) check_printed(call, printed_text(), expected, __LINE__)

int main(void) {
    dioid_plant_file* file = NULL;
    dioid_plant* plant = NULL;
    dioid_jobs* first = NULL;
    dioid_jobs* later = NULL;
    size_t count = 0;
    int64_t start = 0;
    FAILS(dioid_plant_file_read("absent.toml", NULL, NULL, &file), DIOID_FILE, "absent.toml");
    OK(dioid_plant_file_read("oven.toml", NULL, NULL, &file));
    SAYS(dioid_plant_file_processes(file, printed_text()), "bread\ncake\n");
    SAYS(dioid_plant_file_resources(file, printed_text()), "oven\n");
    SAYS(dioid_plant_file_notes(file, printed_text()),
         "the order of the subsystems relaxes 1 of the due dates, where priority = \"due\" would "
         "relax 0\n");
    OK(dioid_plant_file_schedule_count(file, &count));
    CHECK(count == 1);
    FAILS(dioid_plant_file_schedule(file, 1, &first), DIOID_INDEX, "no schedule number 1");
    OK(dioid_plant_file_schedule(file, 0, &first));
    OK(dioid_jobs_date(first, 0, "input", 0, &start));
    SAYS(dioid_plant_file_date_text(file, start, printed_text()), "06:10");

    /* The plant counts in the same ticks, which here are minutes. */
    OK(dioid_plant_file_plant(file, &plant));
    OK(dioid_plant_schedule(plant, start + 5, &later));
    OK(dioid_jobs_date(later, 0, "input", 0, &start));
    SAYS(dioid_plant_file_date_text(file, start, printed_text()), "06:15");

    dioid_jobs_free(later);
    dioid_jobs_free(first);
    dioid_plant_free(plant);
    dioid_plant_file_free(file);
    return 0;
}
