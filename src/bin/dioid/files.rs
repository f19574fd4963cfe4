//! Reads text as people save it, and replaces files whole or not at all.

use std::fs;
use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};
use tempfile::NamedTempFile;

use crate::failure::{Failure, Outcome, plain};

/// A text, and what errors call it.
pub struct Source {
    pub name: String,
    pub text: String,
}

impl Source {
    /// Every kind of line end becomes a line feed.
    pub fn new(name: impl Into<String>, text: &str) -> Self {
        Self { name: name.into(), text: text.replace("\r\n", "\n").replace('\r', "\n") }
    }

    /// The path `-` is standard input.
    pub fn read(path: &Path) -> Outcome<Self> {
        let mut bytes = Vec::new();
        let (name, outcome) = if path == Path::new("-") {
            ("<stdin>".to_owned(), io::stdin().read_to_end(&mut bytes))
        } else {
            (
                path.display().to_string(),
                fs::File::open(path).and_then(|mut file| file.read_to_end(&mut bytes)),
            )
        };
        outcome.map_err(|error| plain(format_args!("cannot read {name}: {error}")))?;
        Ok(Self::new(name, &decoded(&bytes)))
    }
}

fn decoded(bytes: &[u8]) -> String {
    let (encoding, mark) = Encoding::for_bom(bytes).unwrap_or_else(|| (guessed(bytes), 0));
    let bytes = &bytes[mark..];
    if encoding != UTF_8 {
        return encoding.decode_without_bom_handling(bytes).0.into_owned();
    }
    // What is not UTF-8 is taken as Latin-1, so that one old comment does not spoil a pasted γ.
    let pieces = bytes.utf8_chunks().flat_map(|chunk| {
        [chunk.valid().into(), WINDOWS_1252.decode_without_bom_handling(chunk.invalid()).0]
    });
    pieces.collect()
}

/// Without a mark, UTF-16 shows by the zero in most of its ASCII characters.
fn guessed(bytes: &[u8]) -> &'static Encoding {
    let mostly_zero = |side: usize| {
        4 * bytes.chunks_exact(2).filter(|pair| pair[side] == 0).count() > bytes.len()
    };
    match (mostly_zero(0), mostly_zero(1)) {
        (true, false) => UTF_16BE,
        (false, true) => UTF_16LE,
        _ => UTF_8,
    }
}

/// Writes the files. None is replaced until all are written, and `input` never is. The path `-` is
/// standard output.
pub fn save(files: &[(&Path, &[u8])], input: Option<&Path>) -> Outcome {
    let mut taken = Vec::from_iter(input.and_then(|path| path.canonicalize().ok()));
    let mut staged = Vec::new();
    for &(path, contents) in files {
        let target = resolved(path).map_err(cannot_write(path))?;
        if path == Path::new("-") || path == Path::new("/dev/stdout") {
            io::stdout().write_all(contents)?;
        } else if target.exists() && !target.is_file() {
            fs::write(path, contents).map_err(cannot_write(path))?;
        } else if taken.contains(&target) {
            return Err(plain(format_args!("{} is already an input or an output", path.display())));
        } else {
            staged.push((stage(&target, contents).map_err(cannot_write(path))?, target.clone()));
            taken.push(target);
        }
    }
    staged.into_iter().try_for_each(|(file, target): (NamedTempFile, PathBuf)| {
        file.persist(&target).map(drop).map_err(|error| cannot_write(&target)(error.error))
    })
}

/// Where a link points, even if nothing is there yet, so that the link stays one.
fn resolved(path: &Path) -> io::Result<PathBuf> {
    let linked = |link: PathBuf| path.with_file_name(link);
    path.canonicalize()
        .or_else(|_| std::path::absolute(fs::read_link(path).map_or(path.into(), linked)))
}

fn stage(target: &Path, contents: &[u8]) -> io::Result<NamedTempFile> {
    let folder = target.parent().filter(|folder| folder.is_dir());
    let folder = folder.ok_or_else(|| io::Error::other("its folder does not exist"))?;
    // Opened like any new file, and so with the usual permissions.
    let mut file = tempfile::Builder::new().make_in(folder, |path| fs::File::create_new(path))?;
    file.write_all(contents)?;
    if let Ok(old) = fs::metadata(target) {
        file.as_file().set_permissions(old.permissions())?;
    }
    Ok(file)
}

fn cannot_write(path: &Path) -> impl Fn(io::Error) -> Failure {
    move |error| plain(format_args!("cannot write {}: {error}", path.display()))
}
