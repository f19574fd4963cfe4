//! The interactive prompt.

use std::io::stdout;

use dioid::Calculator;
use rustyline::completion::Completer;
use rustyline::error::ReadlineError;
use rustyline::history::FileHistory;
use rustyline::{CompletionType, Config, Context, Editor};

use crate::failure::{Failure, Outcome, plain, say};
use crate::files::Source;
use crate::script::{self, Keyword};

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

pub fn run() -> Outcome {
    let config = Config::builder().auto_add_history(true).completion_type(CompletionType::List);
    let mut editor = Editor::<Names, FileHistory>::with_config(config.build()).map_err(plain)?;
    // The prompt works without a history file, so its errors are of no concern.
    let history = std::env::home_dir().map(|home| home.join(".dioid_history"));
    let _ = history.as_ref().map(|path| editor.load_history(path));
    let mut calculator = Calculator::new();
    say(concat!(
        "dioid ",
        env!("CARGO_PKG_VERSION"),
        ". Type help for the language, and quit to leave."
    ));
    loop {
        let names = calculator.names().chain(["eps", "help", "quit"]);
        editor.set_helper(Some(Names(names.map(String::from).collect())));
        let line = match editor.readline("-> ") {
            Ok(line) => line,
            Err(ReadlineError::Interrupted) => continue,
            Err(ReadlineError::Eof) => return Ok(()),
            Err(ReadlineError::Io(error)) if error.kind() == std::io::ErrorKind::InvalidData => {
                say("The line is not UTF-8.");
                continue;
            }
            Err(error) => return Err(plain(error)),
        };
        let _ = history.as_ref().map(|path| editor.append_history(path));
        match script::keyword(&line) {
            Some(Keyword::Quit) => return Ok(()),
            Some(Keyword::Clear) => editor.clear_screen().map_err(plain)?,
            _ => match script::run(&mut calculator, &Source::new("<prompt>", &line), &mut stdout())
            {
                Err(Failure::Message(message)) => say(message),
                outcome => outcome?,
            },
        }
    }
}
