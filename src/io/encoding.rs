//! From bytes to text.

use std::borrow::Cow;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use super::{foreign, idle};
use crate::error::excerpt;
use crate::hint::{Hint, message};
use crate::lines::Source;
use crate::{Control, Error, Result};

/// Decodes UTF-8 or UTF-16, with or without a byte-order mark, and the encoding that an XML
/// document declares. Other text is taken for Windows-1252.
///
/// # Errors
///
/// If the bytes are no text, or are damaged Unicode.
///
/// ```
/// assert_eq!(tropath::io::decode(b"K\xf6ln")?, "Köln");
/// assert_eq!(tropath::io::decode(b"\xff\xfea\0b\0")?, "ab");
/// # Ok::<(), tropath::Error>(())
/// ```
pub fn decode(bytes: &[u8]) -> Result<String> {
    decode_as(bytes, None).map(|(text, _)| text.into_owned())
}

/// The text and any warning. The user's encoding holds where the file does not state one.
pub(super) fn decode_as<'a>(
    bytes: &'a [u8],
    given: Option<&str>,
) -> Result<(Cow<'a, str>, Option<String>)> {
    let given = given.map(named).transpose()?;
    foreign::check_bytes(bytes)?;
    let (encoding, warning) = choose(bytes, given)?;
    let (text, is_damaged) = encoding.decode_with_bom_removal(bytes);
    let line_with = |wanted: char| {
        let control = Control::new();
        let found = Source::new(&text, &control).lines().find(|(_, line)| line.contains(wanted));
        found.map_or(1, |(number, _)| number)
    };
    if text.contains('\0') {
        return Err(Error::invalid("expected text, found a zero byte").at_line(line_with('\0')));
    }
    if is_damaged {
        let is_guess = given.is_none() && Encoding::for_bom(bytes).is_none();
        let mut cause = message!["the text is not valid ", encoding.name()];
        if is_guess {
            cause = message![cause, "; name its encoding with ", Hint::Encoding];
        }
        return Err(Error::invalid(cause).at_line(line_with('\u{fffd}')));
    }
    Ok((text, warning))
}

/// By its name on the web, or as Python spells it.
fn named(name: &str) -> Result<&'static Encoding> {
    let dashed = name.to_lowercase().replace(['_', ' '], "-");
    let dashed = dashed.trim_end_matches("-sig");
    let spellings = [
        name,
        dashed,
        &dashed.replace('-', ""),
        &dashed.replace("utf", "utf-"),
        &format!("x-{dashed}"),
    ];
    let known =
        spellings.iter().find_map(|label| Encoding::for_label_no_replacement(label.as_bytes()));
    known.ok_or_else(|| {
        Error::invalid(format!(
            "there is no encoding `{}`; expected one such as `utf-8`, `latin2`, `windows-1251` or \
             `shift_jis`",
            excerpt(name)
        ))
    })
}

/// The name in `<?xml version="1.0" encoding="…"?>`.
fn declared(bytes: &[u8]) -> Option<&str> {
    let start = bytes[..bytes.len().min(256)].utf8_chunks().next()?.valid();
    let (declaration, _) = start.trim_start().strip_prefix("<?xml")?.split_once("?>")?;
    let (_, value) = declaration.split_once("encoding")?;
    value.split(['"', '\'']).nth(1)
}

fn choose(
    bytes: &[u8],
    given: Option<&'static Encoding>,
) -> Result<(&'static Encoding, Option<String>)> {
    let is_wide = |encoding| [UTF_16LE, UTF_16BE].contains(&encoding);
    let overruled = |stated: &'static Encoding| {
        let differs =
            given.is_some_and(|given| given != stated && !(is_wide(given) && is_wide(stated)));
        let reason = format!("it says that it is in {}", stated.name());
        (stated, differs.then(|| idle::warning(Hint::Encoding, &reason)))
    };
    if let Some(stated) = Encoding::for_bom(bytes).map(|(encoding, _)| encoding) {
        return Ok(overruled(stated));
    }
    if let Some(wide) = side_of_zeros(bytes) {
        return Ok(overruled(wide));
    }
    let evidence = Evidence::of(bytes);
    let is_clearly_utf_8 = evidence.utf_8 > 0 && evidence.legacy == 0;
    // Programs declare Unicode by habit, and editors save a file anew without minding what it
    // declares.
    match declared(bytes).filter(|_| !bytes.is_ascii()).map(named) {
        Some(Ok(stated)) if stated == UTF_8 || is_wide(stated) => {}
        Some(Ok(stated)) if is_clearly_utf_8 && given.is_none() => {
            let warning = message![
                format!(
                    "the file declares {}, but looks like UTF-8 and is read so; ",
                    stated.name()
                ),
                Hint::Encoding,
                " settles it",
            ];
            return Ok((UTF_8, Some(warning)));
        }
        Some(Ok(stated)) if !is_clearly_utf_8 => return Ok(overruled(stated)),
        Some(Err(error)) if given.is_none() && evidence.legacy > 0 => return Err(error.at_line(1)),
        _ => {}
    }
    if let Some(given) = given {
        let warning = format!("the file is read as {}, though it looks like UTF-8", given.name());
        return Ok((given, (is_clearly_utf_8 && given != UTF_8).then_some(warning)));
    }
    let (encoding, doubt) = if evidence.utf_8 >= evidence.legacy {
        let is_doubtful = evidence.utf_8 == 0 && evidence.either > 0;
        (UTF_8, is_doubtful.then_some("UTF-8, though its names look more like Windows-1252"))
    } else if evidence.utf_8 > 0 {
        (WINDOWS_1252, Some("Windows-1252, though parts of it look like UTF-8"))
    } else {
        let doubt = "Windows-1252, though its names look like another script";
        (WINDOWS_1252, looks_foreign(bytes).then_some(doubt))
    };
    let advice = message![
        "name its encoding with ",
        Hint::Encoding,
        ", or save it as UTF-8 with a byte-order mark"
    ];
    Ok((encoding, doubt.map(|doubt| message!["the file is read as ", doubt, "; ", advice])))
}

/// Whether the bytes make unlikely words in Windows-1252: four accented letters in a row, or a sign
/// such as `£` or `³` before a letter, which is `Ł` or `ł` in Central Europe.
fn looks_foreign(bytes: &[u8]) -> bool {
    let is_letter = |byte: u8| byte.is_ascii_alphabetic() || byte >= 0xc0;
    let is_sign = |byte: u8| b"\xa3\xa5\xb1\xb3\xb6\xb9\xbc\xbe".contains(&byte);
    bytes.split(u8::is_ascii).any(|run| run.len() > 3)
        || bytes.array_windows().any(|&[sign, next]| is_sign(sign) && is_letter(next))
}

/// Every format has enough ASCII to show on which side UTF-16 has its zeros.
fn side_of_zeros(bytes: &[u8]) -> Option<&'static Encoding> {
    let zeros =
        |side| bytes.iter().skip(side).step_by(2).take(1024).filter(|&&byte| byte == 0).count();
    let even = zeros(0);
    let odd = zeros(1);
    let enough = bytes.len().min(2048) / 8;
    (odd.max(even) > enough).then_some(if odd > even { UTF_16LE } else { UTF_16BE })
}

/// How many sequences of bytes speak for each encoding.
#[derive(Default)]
struct Evidence {
    utf_8: usize,
    legacy: usize,
    /// Valid UTF-8 for a rare letter right after an ASCII one, which is what `É’` comes to.
    either: usize,
}

impl Evidence {
    /// More would not change the verdict.
    const ENOUGH: usize = 1_000_000;

    fn of(bytes: &[u8]) -> Self {
        let mut evidence = Self::default();
        for chunk in if bytes.is_ascii() { &[] } else { bytes }.utf8_chunks() {
            if evidence.legacy + evidence.utf_8 + evidence.either > Self::ENOUGH {
                break;
            }
            evidence.legacy += usize::from(!chunk.invalid().is_empty());
            let text = chunk.valid();
            for (place, c) in text.char_indices().filter(|(_, c)| !c.is_ascii()).take(Self::ENOUGH)
            {
                let is_usual = matches!(c, '\u{80}'..='\u{17f}' | 'Ơ'..='ư' | 'Ș'..='ț')
                    || matches!(c, '\u{300}'..='\u{36f}' | '\u{1e00}'..='\u{2bff}');
                let follows_letter =
                    text[..place].ends_with(|before: char| before.is_ascii_alphabetic());
                if follows_letter && !is_usual {
                    evidence.either += 1;
                } else {
                    evidence.utf_8 += 1;
                }
            }
        }
        evidence
    }
}
