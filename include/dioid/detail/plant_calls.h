// Not for users: the methods of dioid/plant.h, which array.h says must be inline.
#ifndef DIOID_DETAIL_PLANT_CALLS_H
#define DIOID_DETAIL_PLANT_CALLS_H

#include "dioid/plant.h"

namespace dioid {
namespace detail {

inline void add_process(dioid_plant* plant, std::size_t index, const control::Process& process) {
    check(dioid_plant_add_process(plant, c_string(process.name),
                                  graph::Access::handle(process.graph)));
    for (const control::Use& use : process.uses)
        check(dioid_plant_add_use(plant, index, c_string(use.resource), c_string(use.take),
                                  c_string(use.release)));
    for (const control::Instants& each : process.instants)
        check(dioid_plant_add_instants(plant, index, c_string(each.transition), each.dates.data(),
                                       each.dates.size(), each.every));
    for (const control::Hours& each : process.hours) {
        std::vector<std::int64_t> from;
        std::vector<std::int64_t> to;
        for (const control::Stretch& stretch : each.open) {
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
        if (process.due.count(due.first) > 0) {
            const std::string message =
                "the output " + due.first + " is in both due and due_series; keep one";
            throw_failure(DIOID_MODEL, message.c_str());
        }
        check(
            dioid_plant_set_due_series(plant, index, c_string(due.first), lent(due.second).get()));
    }
    std::vector<std::int64_t> dates;
    std::vector<const char*> ids;
    for (const auto& order : process.orders()) {
        dates.push_back(order.first);
        ids.push_back(c_string(order.second));
    }
    if (!ids.empty())
        check(dioid_plant_add_orders(plant, index, dates.data(), ids.data(), ids.size()));
}

inline Owned<dioid_plant> lent(const control::Plant& plant) {
    auto handle = own(dioid_plant_free, dioid_plant_new);
    check(dioid_plant_set_iteration_limit(handle.get(), plant.iteration_limit));
    for (std::size_t index = 0; index < plant.resources.size(); index++) {
        const control::Resource& resource = plant.resources[index];
        check(dioid_plant_add_resource(handle.get(), c_string(resource.name), resource.capacity,
                                       resource.recovery));
        for (const control::Stretch& outage : resource.outages)
            check(dioid_plant_add_outage(handle.get(), index, outage.first, outage.second));
    }
    for (std::size_t index = 0; index < plant.processes.size(); index++)
        add_process(handle.get(), index, plant.processes[index]);
    return handle;
}

}  // namespace detail

namespace control {

inline Schedule Plant::schedule_from(std::int64_t now) const {
    return Schedule(
        detail::own(dioid_jobs_free, dioid_plant_schedule, detail::lent(*this).get(), now));
}

inline Schedule Plant::update(const Schedule& previous, std::int64_t now) const {
    return Schedule(detail::own(dioid_jobs_free, dioid_plant_update, detail::lent(*this).get(),
                                previous.jobs_.get(), now));
}

inline std::int64_t Schedule::count(std::size_t process) const {
    return detail::ask<std::int64_t>(dioid_jobs_count, jobs_.get(), process);
}

inline std::int64_t Schedule::date(std::size_t process, const std::string& transition,
                                   std::int64_t job) const {
    return detail::ask<std::int64_t>(dioid_jobs_date, jobs_.get(), process,
                                     detail::c_string(transition), job);
}

inline std::int64_t Schedule::due(std::size_t process, const std::string& output,
                                  std::int64_t job) const {
    return detail::ask<std::int64_t>(dioid_jobs_due, jobs_.get(), process, detail::c_string(output),
                                     job);
}

inline std::string Schedule::id(std::size_t process, std::int64_t job) const {
    return detail::text_from(dioid_jobs_id, jobs_.get(), process, job);
}

inline etvo::series Schedule::series(std::size_t process, const std::string& transition) const {
    return detail::series_from(dioid_jobs_series, jobs_.get(), process,
                               detail::c_string(transition));
}

inline std::int64_t Schedule::relaxed(std::size_t process) const {
    return detail::ask<std::int64_t>(dioid_jobs_relaxed, jobs_.get(), process);
}

inline double Schedule::load(std::size_t resource) const {
    return detail::ask<double>(dioid_jobs_load, jobs_.get(), resource);
}

inline std::vector<std::string> Schedule::warnings() const {
    return detail::lines_of(detail::text_from(dioid_jobs_warnings, jobs_.get()));
}

inline PlantFile PlantFile::read(const std::string& path, const std::string& orders,
                                 const std::string& encoding) {
    return PlantFile(detail::own(dioid_plant_file_free, dioid_plant_file_read,
                                 detail::c_string(path), detail::c_string(orders),
                                 detail::c_string(encoding)));
}

inline std::size_t PlantFile::schedule_count() const {
    return detail::ask<std::size_t>(dioid_plant_file_schedule_count, file_.get());
}

inline Schedule PlantFile::schedule(std::size_t updates) const {
    return Schedule(detail::own(dioid_jobs_free, dioid_plant_file_schedule, file_.get(), updates));
}

inline std::vector<std::string> PlantFile::processes() const {
    return detail::lines_of(detail::text_from(dioid_plant_file_processes, file_.get()));
}

inline std::vector<std::string> PlantFile::resources() const {
    return detail::lines_of(detail::text_from(dioid_plant_file_resources, file_.get()));
}

inline std::vector<std::string> PlantFile::notes() const {
    return detail::lines_of(detail::text_from(dioid_plant_file_notes, file_.get()));
}

inline std::string PlantFile::date_text(std::int64_t ticks) const {
    return detail::text_from(dioid_plant_file_date_text, file_.get(), ticks);
}

}  // namespace control
}  // namespace dioid

#endif
