//! Controllers and just-in-time schedules.
//!
//! [`control`] gives a graph the greatest controller of any [`Law`], and [`Controller::greatest`] does so for matrices.
//!
//! A [`Plant`] has event graphs, several resources and windows. A [`Problem`] has one resource, and is
//! stated in series, as by Zorzenon et al. (WODES 2022):
//!
//! ```
//! use dioid::control::{Problem, Subsystem};
//!
//! // One machine, which rests 1 between jobs. Two jobs of 4 and 2 are both due at 10.
//! let mut problem = Problem::new("g1.d1".parse()?);
//! for (name, transfer) in [("urgent", "d4"), ("other", "d2")] {
//!     let subsystem = Subsystem::new(name, transfer.parse()?, "g0.d10+g1.d+inf".parse()?);
//!     problem.subsystems.push(subsystem);
//! }
//! let plans = problem.solve()?;
//! assert_eq!(plans[0].input.to_string(), "g0.d6+g1.d+inf");
//! assert_eq!(plans[1].input.to_string(), "g0.d3+g1.d+inf");
//! # Ok::<(), dioid::Error>(())
//! ```

pub(crate) mod plant;
pub(crate) mod scheduler;
mod series;
pub(crate) mod synthesis;

pub use self::plant::Plant;
pub use self::plant::changes::{Delivery, OrderChange};
pub use self::plant::model::{Due, Priority, Process, Resource, Use, Window};
pub use self::plant::orders::Order;
pub use self::plant::update::Update;
pub use self::scheduler::schedule::{Jobs, Schedule};
pub use self::series::fixed_point::{DEFAULT_ITERATION_LIMIT, Plan, Subsystem};
pub use self::series::problem::Problem;
pub use self::synthesis::closed_loop::{ClosedLoop, Controlled, close_loop, control};
pub use self::synthesis::controller::{Controller, Law};
pub use self::synthesis::feedback::{feedback, precompensator};
pub use self::synthesis::observer::observer;
#[cfg(any(feature = "c", feature = "python"))]
pub(crate) use self::synthesis::observer::observer_of;
