#include "dioid/plant.h"

#include "handles.h"

namespace dioid {
namespace control {

namespace {

using detail::check;
using graph::ask;
using graph::c_string;
using graph::own;

void add(dioid_plant* plant, std::size_t index, const Process& process) {
    check(dioid_plant_add_process(plant, c_string(process.name),
                                  graph::Access::handle(process.graph)));
    for (const Use& use : process.uses)
        check(dioid_plant_add_use(plant, index, c_string(use.resource), c_string(use.take),
                                  c_string(use.release)));
    for (const Instants& each : process.instants)
        check(dioid_plant_add_instants(plant, index, c_string(each.transition), each.dates.data(),
                                       each.dates.size(), each.every));
    for (const Hours& each : process.hours) {
        std::vector<std::int64_t> from;
        std::vector<std::int64_t> to;
        for (const Stretch& stretch : each.open) {
            from.push_back(stretch.first);
            to.push_back(stretch.second);
        }
        check(dioid_plant_add_hours(plant, index, c_string(each.transition), from.data(), to.data(),
                                    to.size(), each.every));
    }
    for (const auto& due : process.due)
        check(dioid_plant_set_due(plant, index, c_string(due.first), due.second.data(),
                                  due.second.size()));
    for (const auto& due : process.due_series) {
        if (process.due.count(due.first) > 0)
            throw etvo::etvoException(
                detail::first_new_number + DIOID_MODEL,
                "the output " + due.first + " is in both due and due_series; keep one");
        check(dioid_plant_set_due_series(plant, index, c_string(due.first),
                                         graph::lent(due.second).get()));
    }
}

graph::Owned<dioid_plant> lent(const Plant& plant) {
    auto handle = own(dioid_plant_free, dioid_plant_new);
    check(dioid_plant_set_iteration_limit(handle.get(), plant.iteration_limit));
    for (std::size_t index = 0; index < plant.resources.size(); index++) {
        const Resource& resource = plant.resources[index];
        check(dioid_plant_add_resource(handle.get(), c_string(resource.name), resource.capacity,
                                       resource.recovery));
        for (const Stretch& outage : resource.outages)
            check(dioid_plant_add_outage(handle.get(), index, outage.first, outage.second));
    }
    for (std::size_t index = 0; index < plant.processes.size(); index++)
        add(handle.get(), index, plant.processes[index]);
    return handle;
}

}  // namespace

Schedule Plant::schedule_from(std::int64_t now) const {
    return Schedule(own(dioid_jobs_free, dioid_plant_schedule, lent(*this).get(), now));
}

Schedule Plant::update(const Schedule& previous, std::int64_t now) const {
    return Schedule(
        own(dioid_jobs_free, dioid_plant_update, lent(*this).get(), previous.jobs_.get(), now));
}

std::int64_t Schedule::count(std::size_t process) const {
    return ask<std::int64_t>(dioid_jobs_count, jobs_.get(), process);
}

std::int64_t Schedule::date(std::size_t process, const std::string& transition,
                            std::int64_t job) const {
    return ask<std::int64_t>(dioid_jobs_date, jobs_.get(), process, c_string(transition), job);
}

std::int64_t Schedule::due(std::size_t process, const std::string& output, std::int64_t job) const {
    return ask<std::int64_t>(dioid_jobs_due, jobs_.get(), process, c_string(output), job);
}

etvo::series Schedule::series(std::size_t process, const std::string& transition) const {
    const auto entry = own(dioid_series_free, dioid_series_epsilon);
    check(dioid_jobs_series(jobs_.get(), process, c_string(transition), entry.get()));
    return graph::series_of<etvo::series>(dioid_matrix_set, entry);
}

std::int64_t Schedule::relaxed(std::size_t process) const {
    return ask<std::int64_t>(dioid_jobs_relaxed, jobs_.get(), process);
}

double Schedule::load(std::size_t resource) const {
    return ask<double>(dioid_jobs_load, jobs_.get(), resource);
}

std::vector<std::string> Schedule::warnings() const {
    return graph::lines_of(own(dioid_string_free, dioid_jobs_warnings, jobs_.get()).get());
}

}  // namespace control
}  // namespace dioid
