//! Places to write bytes to, which notice a stopper and a lack of memory.

use std::io::{self, Cursor, Seek, SeekFrom, Write};

use super::table::carried;
use crate::base::fault::Fault;
use crate::base::stop;

fn failed(fault: Fault) -> io::Error {
    carried(fault.during("print"))
}

/// Fails once this thread must stop.
pub struct Watched<W>(pub W);

impl<W: Write> Write for Watched<W> {
    fn write(&mut self, piece: &[u8]) -> io::Result<usize> {
        stop::check().map_err(failed)?;
        self.0.write(&piece[..piece.len().min(1 << 20)])
    }

    fn flush(&mut self) -> io::Result<()> {
        self.0.flush()
    }
}

/// Fails where a `Vec` would end the program.
#[derive(Default)]
pub struct Bytes(Cursor<Vec<u8>>);

impl Bytes {
    pub fn into_inner(self) -> Vec<u8> {
        self.0.into_inner()
    }
}

impl Write for Bytes {
    fn write(&mut self, piece: &[u8]) -> io::Result<usize> {
        self.0.get_mut().try_reserve(piece.len()).map_err(|error| failed(error.into()))?;
        self.0.write(piece)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

impl Seek for Bytes {
    fn seek(&mut self, to: SeekFrom) -> io::Result<u64> {
        self.0.seek(to)
    }
}
