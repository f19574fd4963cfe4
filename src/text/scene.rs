//! Variant series as solids, in the language of the ray tracer POV-Ray.
//!
//! The axes are those of ETVO, so that its users keep their cameras. An event-variant term takes the
//! count x to the count y, with the delay z. A time-variant one takes the date x to the date z, with
//! the shift y. A solid holds all that is below its term in the dioid, so a sum is a union.

use std::fmt::{self, Display, Write};

use super::output::written;
use crate::base::fault::Fault;
use crate::variant::allowance::Allowance;
use crate::variant::stairs::Slice;
use crate::variant::{Kind, VariantSeries};
use crate::{Result, corner_limit};

/// A step takes as much memory in a scene as this many corners do in a series.
const CORNERS_PER_STEP: usize = 16;

/// The part of space that is drawn.
#[derive(Clone, Copy)]
pub struct Stage {
    pub kind: Kind,
    pub low: [i32; 3],
    pub high: [i32; 3],
}

/// x, y and z. POV-Ray wants the height, z, in the middle.
#[derive(Clone, Copy)]
pub struct Point<T>(pub [T; 3]);

#[derive(Clone, Copy)]
pub struct Colour(pub [f32; 3]);

impl<T: Display> Display for Point<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let [x, y, z] = &self.0;
        write!(f, "<{x}, {z}, {y}>")
    }
}

impl Display for Colour {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let [red, green, blue] = self.0;
        write!(f, "pigment {{ rgb <{red}, {green}, {blue}> }}")
    }
}

impl Stage {
    /// The terms of a series whose exponents are on the stage, from the side on which their steps show.
    pub fn whole(self, series: &VariantSeries) -> Result<String> {
        let last = self.high[if self.kind == Kind::Event { 2 } else { 1 }];
        let slices = Allowance::run(self.kind, "scene", |allowance| {
            series.slices_until(allowance, last.into())
        })?;
        let target = self.high.map(|end| end as f32 / 2.0);
        let reach = target.into_iter().fold(0.0, f32::hypot);
        let direction = [if self.kind == Kind::Event { 1.7 } else { -1.7 }, -2.7, 1.7];
        let camera = [0, 1, 2].map(|axis| target[axis] + reach * direction[axis]);
        let terms = self.terms(&slices, Colour([0.85, 0.1, 0.1]))?;
        written(|out| {
            write!(out, "{}{}{terms}", self.start(Point(camera), Point(target)), self.axes())
        })
    }

    /// The camera, the lights, and the names that the other parts use.
    pub fn start(self, camera: Point<f32>, target: Point<f32>) -> String {
        let (low, high) = (Point(self.low), Point(self.high));
        format!(
            "#version 3.7;\n#declare Camera = {camera};\n#declare Target = {target};\n\
             #declare Low = {low};\n#declare High = {high};\n{}",
            include_str!("scene.pov")
        )
    }

    pub fn axes(self) -> &'static str {
        match self.kind {
            Kind::Event => "Axes(\"input count\", \"output count\", \"delay\")\n",
            Kind::Time => "Axes(\"input date\", \"event shift\", \"output date\")\n",
        }
    }

    /// A box for each step of each term, and a ball on the corner where it is in sight.
    pub fn terms(self, slices: &[Slice], colour: Colour) -> Result<String> {
        let (low, high) = (self.low.map(i128::from), self.high.map(i128::from));
        let steps = || slices.iter().flat_map(|slice| self.corners(slice));
        if steps().nth(corner_limit() / CORNERS_PER_STEP).is_some() {
            return Err(Fault::LimitReached.during("scene"));
        }
        // Each solid reaches from its corner to this one of the stage.
        let base = [if self.kind == Kind::Event { low[0] } else { high[0] }, high[1], low[2]];
        written(|out| {
            for corner in steps() {
                let seen = [0, 1, 2].map(|axis| corner[axis].max(low[axis]).min(high[axis]));
                if (0..3).all(|axis| seen[axis] != base[axis]) {
                    writeln!(
                        out,
                        "box {{ {}, {} texture {{ Solid }} }}",
                        Point(base),
                        Point(seen)
                    )?;
                }
                if seen == corner {
                    writeln!(out, "sphere {{ {}, Ball {colour} }}", Point(corner))?;
                }
            }
            Ok(())
        })
    }

    /// The corners of the steps that hold the inputs on the stage.
    fn corners(self, slice: &Slice) -> impl Iterator<Item = [i128; 3]> {
        let (kind, Slice { stairs, exponent }) = (self.kind, slice);
        // As positions, which run against dates, each step is told by its last input.
        let (low, high) = (i64::from(self.low[0]), i64::from(self.high[0]));
        let (mut next, end) = if kind == Kind::Event { (low, high) } else { (-high, -low) };
        std::iter::from_fn(move || {
            let first = Some(next).filter(|&first| first <= end)?;
            let (output, last) = if stairs.is_never() {
                (i128::MAX, end + 1)
            } else {
                let (position, extent) = stairs.at(first);
                (kind.sign() * position, first.saturating_add(extent.after).min(end + 1))
            };
            next = last + 1;
            let (input, exponent) = (kind.sign() * i128::from(last), i128::from(*exponent));
            Some(if kind == Kind::Event {
                [input, output, exponent]
            } else {
                [input, exponent, output]
            })
        })
    }
}
