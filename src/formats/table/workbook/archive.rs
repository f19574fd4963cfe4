//! The parts of a workbook: XML files in a zip archive, which are read as they are unpacked.

use std::borrow::Cow;
use std::io::{self, BufReader, Cursor, Read};

use quick_xml::events::{BytesStart, Event};
use quick_xml::{Reader, XmlVersion};
use zip::ZipArchive;

use crate::base::stop;
use crate::formats::source::cannot_read;
use crate::formats::value::LONGEST_TEXT;
use crate::{Error, Result};

/// The most bytes that are unpacked from one workbook. A million rows of ten cells take half of that.
const LARGEST: u64 = 1 << 30;
const DEEPEST: usize = 64;

pub struct Archive<'a> {
    pub name: &'a str,
    zip: ZipArchive<Cursor<&'a [u8]>>,
    room: u64,
}

/// What a reader meets in a part. Elements go by their names without a prefix.
pub enum Step<'s> {
    Open(&'s str, Tag<'s>),
    Text(&'s str),
    Close(&'s str),
}

#[derive(Clone, Copy)]
pub struct Tag<'s>(&'s BytesStart<'s>);

impl<'s> Tag<'s> {
    /// The values of these attributes.
    #[inline]
    pub fn get<const N: usize>(self, names: [&str; N]) -> [Cow<'s, str>; N] {
        let mut values = [const { Cow::Borrowed("") }; N];
        for attribute in self.0.attributes().with_checks(false).map_while(Result::ok) {
            let own = attribute.key.local_name().into_inner();
            if let Some(index) = names.iter().position(|&name| name == own) {
                values[index] =
                    attribute.normalized_value(XmlVersion::Implicit1_0).unwrap_or_default();
            }
        }
        values
    }
}

pub fn is_true(value: &str) -> bool {
    matches!(value, "1" | "true")
}

pub fn damaged(name: &str) -> Error {
    cannot_read(name, "it is not a whole .xlsx workbook")
        .advising("save it again as .xlsx or as CSV")
}

pub fn too_long(name: &str) -> Error {
    cannot_read(name, "a text in it is longer than the limit of 1 MiB")
}

/// The XML reader holds one tag or text at a time, so each gets an allowance of bytes.
struct Rationed<R> {
    inner: R,
    allowance: usize,
}

impl<R: Read> Read for Rationed<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let length = self.inner.read(buffer)?;
        self.allowance = self.allowance.saturating_sub(length);
        if self.allowance == 0 { Err(io::ErrorKind::FileTooLarge.into()) } else { Ok(length) }
    }
}

impl<'a> Archive<'a> {
    pub fn new(name: &'a str, bytes: &'a [u8]) -> Result<Self> {
        let zip = ZipArchive::new(Cursor::new(bytes)).map_err(|_| damaged(name))?;
        Ok(Self { name, zip, room: LARGEST })
    }

    fn find(&self, path: &str) -> Option<usize> {
        let is_it =
            |own: &str| own.replace('\\', "/").trim_start_matches('/').eq_ignore_ascii_case(path);
        let is_at = |&index: &usize| {
            self.zip.name_for_index(index).and_then(Result::ok).is_some_and(|own| is_it(&own))
        };
        self.zip.index_for_name(path).or_else(|| (0..self.zip.len()).find(is_at))
    }

    pub fn has(&self, path: &str) -> bool {
        self.find(path).is_some()
    }

    /// Goes through a part, while `each` asks for more.
    pub fn walk(
        &mut self,
        path: &str,
        each: &mut dyn FnMut(Step<'_>) -> Result<bool>,
    ) -> Result<()> {
        let (name, index) = (self.name, self.find(path).ok_or_else(|| damaged(self.name))?);
        let too_large = || {
            cannot_read(name, "it unpacks to more than the limit of 1 GiB")
                .advising("save it as CSV")
        };
        let inner = self.zip.by_index(index).map_err(|_| damaged(name))?;
        if inner.size() > self.room {
            return Err(too_large());
        }
        let mut reader = Reader::from_reader(BufReader::with_capacity(
            1 << 15,
            Rationed { inner, allowance: 0 },
        ));
        let (mut buffer, mut depth, mut goes_on) = (Vec::new(), 0, true);
        for count in 0.. {
            stop::check_at(count)?;
            if reader.buffer_position() > self.room {
                return Err(too_large());
            } else if !goes_on {
                break;
            }
            buffer.clear();
            reader.get_mut().get_mut().allowance = 2 * LONGEST_TEXT;
            goes_on = match reader.read_event_into(&mut buffer) {
                Ok(Event::Start(tag)) if depth < DEEPEST => {
                    depth += 1;
                    each(Step::Open(tag.local_name().into_inner(), Tag(&tag)))?
                }
                Ok(Event::Empty(tag)) => {
                    let element = tag.local_name().into_inner();
                    each(Step::Open(element, Tag(&tag)))? && each(Step::Close(element))?
                }
                Ok(Event::End(tag)) => {
                    depth -= 1;
                    each(Step::Close(tag.local_name().into_inner()))?
                }
                Ok(Event::Text(text)) => each(Step::Text(&text))?,
                Ok(Event::CData(text)) => each(Step::Text(&text))?,
                Ok(Event::GeneralRef(entity)) => {
                    let written = format!("&{};", &*entity);
                    each(Step::Text(
                        &quick_xml::escape::unescape(&written).map_err(|_| damaged(name))?,
                    ))?
                }
                Ok(Event::Eof) if depth == 0 => false,
                Err(quick_xml::Error::Io(error)) if error.kind() == io::ErrorKind::FileTooLarge => {
                    return Err(too_long(name));
                }
                Ok(Event::Start(_) | Event::Eof) | Err(_) => return Err(damaged(name)),
                Ok(_) => true,
            };
        }
        // Opening a part has its cost too, and a list of sheets can name one part many times.
        self.room = self.room.saturating_sub(reader.buffer_position().max(1 << 16));
        Ok(())
    }
}
