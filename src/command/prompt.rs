//! The interactive prompt.

use std::sync::{Mutex, PoisonError};
use std::time::Duration;

use crate::formats::source::Source;
use crate::{Calculator, Error, Result, Stopper};
use rustyline::completion::Completer;
use rustyline::error::ReadlineError;
use rustyline::history::FileHistory;
use rustyline::{CompletionType, Config, Context, Editor};

use super::messages::{OUTPUT_CLOSED, report, say};
use super::script::{self, Keyword};

/// What Tab can complete.
struct Names(Vec<String>);

impl Completer for Names {
    type Candidate = String;

    fn complete(
        &self,
        line: &str,
        cursor: usize,
        _: &Context,
    ) -> rustyline::Result<(usize, Vec<String>)> {
        let start =
            line[..cursor].trim_end_matches(|c: char| c.is_alphanumeric() || c == '_').len();
        let typed = &line[start..cursor];
        Ok((start, self.0.iter().filter(|name| name.starts_with(typed)).cloned().collect()))
    }
}

impl rustyline::Helper for Names {}
impl rustyline::highlight::Highlighter for Names {}
impl rustyline::validate::Validator for Names {}
impl rustyline::hint::Hinter for Names {
    type Hint = String;
}

/// The editor keeps what has arrived beyond this line, as from a paste, for the next call.
fn read_line(
    editor: &mut Editor<Names, FileHistory>,
    calculator: &Calculator,
) -> rustyline::Result<String> {
    let names = calculator.names().chain(["eps", "help", "quit"]);
    editor.set_helper(Some(Names(names.map(String::from).collect())));
    editor.readline("-> ")
}

/// What Ctrl-C cancels.
static RUNNING: Mutex<Option<Stopper>> = Mutex::new(None);

fn compute(calculator: &mut Calculator, line: &str, time_limit: Option<Duration>) -> Result<()> {
    let stopper = time_limit.map_or_else(Stopper::new, Stopper::with_time_limit);
    *RUNNING.lock().unwrap_or_else(PoisonError::into_inner) = Some(stopper.clone());
    stopper.run(|| script::run(calculator, &Source::new(Some("<prompt>"), line), script::Screen))
}

/// The time limit is for each line.
pub fn run(mut calculator: Calculator, time_limit: Option<Duration>) -> Result<()> {
    let config = Config::builder().auto_add_history(true).completion_type(CompletionType::List);
    let mut editor = Editor::with_config(config.build()).map_err(Error::model)?;
    // This replaces the editor's handler, and so must come after it. Without one, Ctrl-C ends the program.
    let _ = ctrlc::set_handler(|| {
        RUNNING.lock().unwrap_or_else(PoisonError::into_inner).iter().for_each(Stopper::cancel);
    });
    // The prompt works without a history file, so its errors are of no concern.
    let file = std::env::home_dir().map(|home| home.join(".dioid_history"));
    let _ = file.as_ref().map(|path| editor.load_history(path));
    say(concat!(
        "dioid ",
        env!("CARGO_PKG_VERSION"),
        ". Type help for the language, and quit to leave."
    ));
    loop {
        let line = match read_line(&mut editor, &calculator) {
            Ok(line) => line,
            Err(ReadlineError::Interrupted) => continue,
            Err(ReadlineError::Eof) => return Ok(()),
            Err(ReadlineError::Io(error)) if error.kind() == std::io::ErrorKind::InvalidData => {
                say("The line is not UTF-8.");
                continue;
            }
            Err(error) => return Err(Error::model(error)),
        };
        let _ = file.as_ref().map(|path| editor.append_history(path));
        match script::keyword(&line) {
            Some(Keyword::Quit) => return Ok(()),
            Some(Keyword::Clear) => editor.clear_screen().map_err(Error::model)?,
            _ => match compute(&mut calculator, &line, time_limit) {
                Err(error) if error != OUTPUT_CLOSED => report(&error),
                outcome => outcome?,
            },
        }
    }
}
