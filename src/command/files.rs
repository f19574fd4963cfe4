//! Replaces files whole or not at all.

use std::fs;
use std::io::{self, Seek, Write};
use std::path::{Path, PathBuf};

use super::messages::{self, OUTPUT_CLOSED, cannot_print};
use crate::formats::report::bytes::Watched;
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
    let mut buffered = io::BufWriter::with_capacity(1 << 16, Watched(to));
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
        publish(stage(&target, &|out| out.write_all(text.as_bytes()))?, &target)
    });
    saved.map_err(|error| format!("cannot write {name}: {error}"))
}

/// Writes the files. None is replaced until all are written, and the `inputs` never are. The path `-` is
/// standard output.
pub fn save(files: &[(&Path, Contents<'_>)], inputs: &[&Path]) -> Result<()> {
    let mut taken = Vec::from_iter(inputs.iter().filter_map(|path| path.canonicalize().ok()));
    let (mut staged, mut streamed) = (Vec::new(), Vec::new());
    for &(path, contents) in files {
        let target = resolved(path).map_err(cannot_write(path))?;
        if is_standard_output(path) || is_device(path) {
            streamed.push((path, contents));
        } else if taken.contains(&target) {
            let error = Error::model(format_args!(
                "this command already reads or writes {}",
                path.display()
            ));
            return Err(error.advising("choose another name"));
        } else {
            staged.push((
                stage(&target, contents).map_err(cannot_write(path))?,
                target.clone(),
                path,
            ));
            taken.push(target);
        }
    }
    for (path, contents) in streamed {
        let written = match is_standard_output(path) {
            true => stream(io::stdout().lock(), contents).map_err(cannot_print),
            false => fs::File::options()
                .write(true)
                .open(path)
                .and_then(|file| stream(file, contents))
                .map_err(cannot_write(path)),
        };
        // A reader who has seen enough still wants the files.
        written.or_else(|error| if error == OUTPUT_CLOSED { Ok(()) } else { Err(error) })?;
    }
    staged
        .into_iter()
        .try_for_each(|(file, target, path)| publish(file, &target).map_err(cannot_write(path)))
}

pub fn is_standard_output(path: &Path) -> bool {
    path == Path::new("-") || path == Path::new("/dev/stdout")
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

fn folder_of(target: &Path) -> io::Result<&Path> {
    let folder = target.parent().filter(|folder| folder.is_dir());
    folder.ok_or_else(|| io::Error::other("its folder does not exist"))
}

/// Writes a file that has no name yet, so that nothing is left of it however the program ends.
fn stage(target: &Path, contents: Contents<'_>) -> io::Result<fs::File> {
    let mut file = tempfile::tempfile_in(folder_of(target)?)?;
    stream(&mut file, contents).map(|()| file)
}

/// Gives a staged file a passing name, and then that of the target.
fn publish(mut file: fs::File, target: &Path) -> io::Result<()> {
    let named = tempfile::Builder::new().make_in(folder_of(target)?, |path| {
        #[cfg(target_os = "linux")]
        {
            use std::os::fd::AsRawFd;

            use rustix::fs::{AtFlags, CWD, linkat};
            if linkat(
                CWD,
                format!("/proc/self/fd/{}", file.as_raw_fd()),
                CWD,
                path,
                AtFlags::SYMLINK_FOLLOW,
            )
            .is_ok()
            {
                return Ok(None);
            }
        }
        // Opened like any new file, and so with the usual permissions.
        fs::File::create_new(path).map(Some)
    })?;
    if let Some(mut copy) = named.as_file().as_ref() {
        file.rewind()?;
        io::copy(&mut file, &mut copy)?;
    }
    if let Ok(old) = fs::metadata(target) {
        fs::set_permissions(named.path(), old.permissions())?;
    }
    Ok(named.persist(target).map(drop)?)
}

fn cannot_write(path: &Path) -> impl Fn(io::Error) -> Error {
    move |error| messages::cannot_write(path.display(), error)
}
