// Just-in-time schedules for a plant with several resources, windows and outages.
#ifndef DIOID_PLANT_H
#define DIOID_PLANT_H

#include <cstdint>
#include <map>
#include <memory>
#include <string>
#include <utility>
#include <vector>

#include "dioid/graph.h"

struct dioid_jobs;
struct dioid_plant_file;

namespace dioid {
namespace control {

/// From one time to another.
using Stretch = std::pair<std::int64_t, std::int64_t>;

/// Units that are all alike.
struct Resource {
    Resource(std::string called, std::int64_t units, std::int64_t rest = 0)
        : name(std::move(called)), capacity(units), recovery(rest) {}

    std::string name;
    std::int64_t capacity;
    /// How long a unit rests after use.
    std::int64_t recovery;
    /// When all units are out of service.
    std::vector<Stretch> outages;
};

/// A job holds one unit of a resource from its firing of one transition to its firing of another.
struct Use {
    std::string resource;
    std::string take;
    std::string release;
};

/// The transition fires only at these instants, once at each.
struct Instants {
    Instants(std::string of, std::vector<std::int64_t> at, std::int64_t period = 0)
        : transition(std::move(of)), dates(std::move(at)), every(period) {}

    std::string transition;
    std::vector<std::int64_t> dates;
    /// The period with which they repeat, or 0.
    std::int64_t every;
};

/// The transition fires only within these opening hours, which include both ends.
struct Hours {
    Hours(std::string of, std::vector<Stretch> when, std::int64_t period = 0)
        : transition(std::move(of)), open(std::move(when)), every(period) {}

    std::string transition;
    std::vector<Stretch> open;
    /// The period with which they repeat, or 0.
    std::int64_t every;
};

/// An event graph without weights, in which a job is one firing of each transition. The scheduler
/// chooses the dates of its inputs and of its takes. All else fires as early as it can.
struct Process {
    Process(std::string called, dioid::graph::EventGraph places, std::vector<Use> holds = {})
        : name(std::move(called)), graph(std::move(places)), uses(std::move(holds)) {}

    std::string name;
    dioid::graph::EventGraph graph;
    std::vector<Use> uses;
    std::vector<Instants> instants;
    std::vector<Hours> hours;
    /// For each output, the due date of each job, in any order.
    std::map<std::string, std::vector<std::int64_t>> due;
    /// Or the due dates as a series: d10.[g1.d5]* is a job every 5 from time 10 on.
    std::map<std::string, etvo::series> due_series;

    /// The order joins the dates of `due`, and its id goes to a job that is due then.
    void add_order(std::int64_t date, std::string id = "") {
        orders_.emplace_back(date, std::move(id));
    }
    const std::vector<std::pair<std::int64_t, std::string>>& orders() const { return orders_; }

private:
    std::vector<std::pair<std::int64_t, std::string>> orders_;
};

/// The dates of all jobs. Processes, resources and jobs are counted from 0.
class Schedule {
public:
    /// The number of jobs, or INT64_MAX if they never end.
    std::int64_t count(std::size_t process) const;
    /// INT64_MAX past the last job. INT64_MIN before the first, or if no input leads there.
    std::int64_t date(std::size_t process, const std::string& transition, std::int64_t job) const;
    /// The due date that was asked for, or INT64_MAX. If `date` is later, it was relaxed to that.
    std::int64_t due(std::size_t process, const std::string& output, std::int64_t job) const;
    /// That of the order that a job is for, or "".
    std::string id(std::size_t process, std::int64_t job) const;
    etvo::series series(std::size_t process, const std::string& transition) const;
    /// How many due dates have been relaxed.
    std::int64_t relaxed(std::size_t process) const;
    /// The share of the resource's time that jobs and their recovery take.
    double load(std::size_t resource) const;
    /// What looks like a slip in the plant.
    std::vector<std::string> warnings() const;

private:
    friend struct Plant;
    friend class PlantFile;
    explicit Schedule(std::shared_ptr<const dioid_jobs> jobs) : jobs_(std::move(jobs)) {}

    std::shared_ptr<const dioid_jobs> jobs_;
};

/// All times are whole. A failure is an etvo::etvoException: number 1021 for a plant that has no
/// latest schedule, 1014 if windows run out or endless due dates ask too much, and 1015 at the
/// iteration limit.
struct Plant {
    /// The latest dates that meet all due dates.
    Schedule schedule() const { return schedule_from(INT64_MIN); }
    /// The same with no input and no take before `now`. Due dates are relaxed by the least amount.
    Schedule schedule_from(std::int64_t now) const;
    /// Plans again from `now`, after the due dates have changed. A job that has started keeps its
    /// dates. Processes are known by their names, so their order may change, and new ones may join.
    Schedule update(const Schedule& previous, std::int64_t now) const;

    std::vector<Resource> resources;
    /// The highest priority first.
    std::vector<Process> processes;
    /// The most periods that endless jobs may take to find their rhythm.
    std::size_t iteration_limit = 10000;
};

/// A problem file that has been read and scheduled. Its dates are whole numbers of a tick, which
/// depends on its times.
class PlantFile {
public:
    /// `orders` is the path of a table, beside which the problem may be a table of routes. The
    /// encoding is a name such as "cp1251", and is otherwise detected.
    static PlantFile read(const std::string& path, const std::string& orders = "",
                          const std::string& encoding = "");

    /// The first schedule, and one after each update.
    std::size_t schedule_count() const;
    /// The one after so many updates.
    Schedule schedule(std::size_t updates) const;
    /// Their names, in the order of their numbers.
    std::vector<std::string> processes() const;
    std::vector<std::string> resources() const;
    /// A date as the file would write it, such as "08:30", or else "+inf" or "-inf".
    std::string date_text(std::int64_t ticks) const;
    /// What had to be guessed or left out, and what looks like a slip.
    std::vector<std::string> notes() const;

private:
    explicit PlantFile(std::shared_ptr<const dioid_plant_file> file) : file_(std::move(file)) {}

    std::shared_ptr<const dioid_plant_file> file_;
};

}  // namespace control
}  // namespace dioid

#include "detail/plant_calls.h"

#endif
