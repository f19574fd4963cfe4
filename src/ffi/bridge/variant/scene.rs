//! The parts of a scene, for ETVO's `PovRay`.

use super::ffi::{StageData, TermView};
use super::ints::kind_of;
use crate::ffi::status::{Attempt, Failure, Status, set};
use crate::text::scene::{Colour, Point, Stage};
use crate::variant::stairs::Slice;

impl StageData {
    fn read(self) -> Stage {
        Stage { kind: kind_of(self.time), low: self.low, high: self.high }
    }
}

fn finite(numbers: [f32; 3]) -> Attempt<[f32; 3]> {
    let refusal = || Failure::Other(Status::InvalidArgument, "a scene needs finite numbers".into());
    numbers.iter().all(|number| number.is_finite()).then_some(numbers).ok_or_else(refusal)
}

pub fn scene_start(
    stage: StageData,
    camera: [f32; 3],
    target: [f32; 3],
    result: &mut String,
) -> u8 {
    set(result, || Ok(stage.read().start(Point(finite(camera)?), Point(finite(target)?))))
}

pub fn scene_axes(stage: StageData, result: &mut String) -> u8 {
    set(result, || Ok(stage.read().axes().into()))
}

pub fn scene_term(stage: StageData, term: TermView, colour: [f32; 3], result: &mut String) -> u8 {
    let stage = stage.read();
    set(result, || {
        Ok(stage.terms(&[Slice::of_term(stage.kind, &term.read()?)?], Colour(finite(colour)?))?)
    })
}

/// The numbers are those of `dioid::detail::Shape`.
pub fn scene_shape(
    shape: u8,
    from: [f32; 3],
    to: [f32; 3],
    radius: f32,
    colour: [f32; 3],
    result: &mut String,
) -> u8 {
    set(result, || {
        let (start, end, colour) =
            (Point(finite(from)?), Point(finite(to)?), Colour(finite(colour)?));
        finite([radius; 3])?;
        let face = |left: [f32; 3], right: [f32; 3], colour: &str| {
            let (left, right) = (Point(left), Point(right));
            format!(
                "union {{ triangle {{ {start}, {left}, {end} }} triangle {{ {start}, {right}, {end} }} \
                 pigment {{ {colour} }} }}\n"
            )
        };
        Ok(match shape {
            0 => format!("box {{ {start}, {end} {colour} }}\n"),
            1 => format!("sphere {{ {start}, {radius} {colour} }}\n"),
            // POV-Ray would refuse the whole scene.
            2 if from == to => String::new(),
            2 => format!("cylinder {{ {start}, {end}, {radius} {colour} }}\n"),
            3 => face([from[0], from[1], to[2]], [to[0], to[1], from[2]], "surfCXY"),
            _ => face([from[0], to[1], from[2]], [to[0], from[1], to[2]], "surfCZ"),
        })
    })
}
