//! Event graphs, against their circuits and the token game.

mod analysis;
mod capacities;
mod controllers;
mod dates;
mod editing;
mod fine_times;
mod gains;
mod maxima;
mod net;
mod series;
mod sizing;
mod timetables;
