//! Replaces files whole or not at all.

use std::fs;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use tempfile::NamedTempFile;

use super::messages::{self, cannot_print};
use crate::{Error, Result};

pub fn has_extension(path: &Path, extensions: &[&str]) -> bool {
    path.extension()
        .is_some_and(|own| extensions.iter().any(|extension| own.eq_ignore_ascii_case(extension)))
}

/// Refuses a name that promises another format.
pub fn picture_path(text: &str) -> Result<PathBuf, &'static str> {
    let path = PathBuf::from(text);
    if path.extension().is_none() || has_extension(&path, &["svg"]) {
        Ok(path)
    } else {
        Err("pictures are written as SVG, so the name should end in .svg")
    }
}

/// What writes the contents of a file. They can be too long to hold in memory.
pub type Contents<'a> = &'a dyn Fn(&mut dyn Write) -> io::Result<()>;

fn stream(to: impl Write, contents: Contents<'_>) -> io::Result<()> {
    let mut buffered = io::BufWriter::with_capacity(1 << 16, to);
    contents(&mut buffered).and_then(|()| buffered.flush())
}

/// [`save`] for one text.
pub fn save_text(path: &Path, text: &str, inputs: &[&Path]) -> Result<()> {
    save(&[(path, &|out| out.write_all(text.as_bytes()))], inputs)
}

/// For the calculator, which says where in the script a failure is.
pub fn save_picture(name: &str, text: &str) -> Result<(), String> {
    let path = Path::new(name);
    let saved = resolved(path).and_then(|target| {
        Ok(stage(&target, &|out| out.write_all(text.as_bytes()))?.persist(target)?)
    });
    saved.map(drop).map_err(|error| format!("cannot write {name}: {error}"))
}

/// Writes the files. None is replaced until all are written, and the `inputs` never are. The path `-` is
/// standard output.
pub fn save(files: &[(&Path, Contents<'_>)], inputs: &[&Path]) -> Result<()> {
    let mut taken = Vec::from_iter(inputs.iter().filter_map(|path| path.canonicalize().ok()));
    let mut staged = Vec::new();
    for &(path, contents) in files {
        let target = resolved(path).map_err(cannot_write(path))?;
        if path == Path::new("-") || path == Path::new("/dev/stdout") {
            stream(io::stdout().lock(), contents).map_err(cannot_print)?;
        } else if is_device(path) {
            fs::File::options()
                .write(true)
                .open(path)
                .and_then(|file| stream(file, contents))
                .map_err(cannot_write(path))?;
        } else if taken.contains(&target) {
            return Err(Error::model(format_args!(
                "this command already reads or writes {}",
                path.display()
            ))
            .advising("choose another name"));
        } else {
            staged.push((
                stage(&target, contents).map_err(cannot_write(path))?,
                target.clone(),
                path,
            ));
            taken.push(target);
        }
    }
    staged.into_iter().try_for_each(|(file, target, path)| {
        file.persist(target).map(drop).map_err(|error| cannot_write(path)(error.error))
    })
}

/// Such as a pipe, `/dev/null`, or `NUL` on Windows. It is written to, and cannot be replaced.
fn is_device(path: &Path) -> bool {
    let has_prefix = |whole: PathBuf| whole.as_os_str().as_encoded_bytes().starts_with(br"\\.\");
    cfg!(windows) && std::path::absolute(path).is_ok_and(has_prefix)
        || path.exists() && !path.is_file()
}

/// Where a link points, even if nothing is there yet, so that the link stays one.
fn resolved(path: &Path) -> io::Result<PathBuf> {
    let linked = |link: PathBuf| path.with_file_name(link);
    path.canonicalize()
        .or_else(|_| std::path::absolute(fs::read_link(path).map_or(path.into(), linked)))
}

fn stage(target: &Path, contents: Contents<'_>) -> io::Result<NamedTempFile> {
    let folder = target.parent().filter(|folder| folder.is_dir());
    let folder = folder.ok_or_else(|| io::Error::other("its folder does not exist"))?;
    // Opened like any new file, and so with the usual permissions.
    let mut file = tempfile::Builder::new().make_in(folder, |path| fs::File::create_new(path))?;
    stream(&mut file, contents)?;
    if let Ok(old) = fs::metadata(target) {
        file.as_file().set_permissions(old.permissions())?;
    }
    Ok(file)
}

fn cannot_write(path: &Path) -> impl Fn(io::Error) -> Error {
    move |error| messages::cannot_write(path.display(), error)
}
