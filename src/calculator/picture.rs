//! ETVO's statements `MakePovEd` and `MakePovTg`.

use super::Calculator;
use super::functions::by_weights;
use super::value::Value;
use crate::text::mistake::{Parsed, Position};
use crate::text::scene::Stage;
use crate::variant::Kind;

/// Writes a text to the file of this name, or says why it cannot.
pub type Save = fn(&str, &str) -> Result<(), String>;

impl Calculator {
    /// Saves the scene of a variable as `name.pov`, and gives what to print.
    pub(super) fn picture(
        &self,
        kind: Kind,
        name: &str,
        high: [i32; 3],
        position: Position,
    ) -> Parsed<Value> {
        let save = self.save.ok_or_else(|| {
            position.mistake("this calculator writes no files; run the script with dioid")
        })?;
        let value = self.variable(name, position)?;
        let drawn = by_weights(value, kind).and_then(|printed| {
            Ok((printed, Stage { kind, low: [0; 3], high }.whole(&value.variant_series()?)?))
        });
        let (printed, scene) = drawn.map_err(|error| position.blame(error))?;
        save(&format!("{name}.pov"), &scene).map_err(|message| position.mistake(message))?;
        Ok(printed)
    }
}
