//! Pictures, as SVG, and nets also in the language of Graphviz.

#[cfg(feature = "cli")]
pub mod gantt;
mod lettering;
mod net;
#[cfg_attr(not(feature = "cli"), expect(dead_code, reason = "only the charts have axes"))]
mod page;
#[cfg(feature = "cli")]
pub mod staircases;
#[cfg(feature = "cli")]
pub mod trade_off;
