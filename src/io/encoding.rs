//! From bytes to text.

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use super::foreign;
use crate::{Error, Result};

/// Decodes UTF-8 or UTF-16, with or without a byte-order mark. Other text is taken for
/// Windows-1252.
///
/// # Errors
///
/// If the bytes are no text, or are damaged Unicode.
pub fn decode(bytes: &[u8]) -> Result<String> {
    decode_with_warning(bytes).map(|(text, _)| text)
}

pub(super) fn decode_with_warning(bytes: &[u8]) -> Result<(String, Option<String>)> {
    foreign::check_bytes(bytes)?;
    let (encoding, mark) = Encoding::for_bom(bytes).unwrap_or_else(|| (guess(bytes), 0));
    let (text, is_damaged) = encoding.decode_without_bom_handling(&bytes[mark..]);
    let control = crate::Control::new();
    let first_line = |wanted: char| {
        crate::lines::Source::new(&text, &control).lines().find(|(_, line)| line.contains(wanted))
    };
    if let Some((number, _)) = text.contains('\0').then(|| first_line('\0')).flatten() {
        return Err(Error::invalid("expected text, found a zero byte").at_line(number));
    }
    if is_damaged {
        let error = Error::invalid(format!("the text is not valid {}", encoding.name()));
        return Err(error.at_line(first_line('\u{fffd}').map_or(1, |(number, _)| number)));
    }
    let warning = match (mark == 0).then(|| Evidence::of(bytes)) {
        Some(Evidence { utf_8: 1.., .. }) if encoding == WINDOWS_1252 => {
            Some("the file is read as Windows-1252, though parts of it look like UTF-8")
        }
        // No Western word has that many such letters in a row.
        Some(_)
            if encoding == WINDOWS_1252 && bytes.split(u8::is_ascii).any(|run| run.len() > 3) =>
        {
            Some("the file is read as Windows-1252, though its names look like another script")
        }
        Some(Evidence { utf_8: 0, either: 1.., .. }) if encoding == UTF_8 => {
            Some("the file is read as UTF-8, though its names look more like Windows-1252")
        }
        _ => None,
    };
    Ok((
        text.into_owned(),
        warning.map(|warning| format!("{warning}; save it as UTF-8 with a byte-order mark")),
    ))
}

fn guess(bytes: &[u8]) -> &'static Encoding {
    // Every format has enough ASCII to show on which side UTF-16 has its zeros.
    let zeros =
        |side| bytes.iter().skip(side).step_by(2).take(1024).filter(|&&byte| byte == 0).count();
    let (even, odd, enough) = (zeros(0), zeros(1), bytes.len().min(2048) / 8);
    if odd.max(even) > enough {
        return if odd > even { UTF_16LE } else { UTF_16BE };
    }
    let evidence = Evidence::of(bytes);
    if evidence.utf_8 >= evidence.legacy { UTF_8 } else { WINDOWS_1252 }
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
    fn of(bytes: &[u8]) -> Self {
        let mut evidence = Self::default();
        for chunk in if bytes.is_ascii() { &[] } else { bytes }.utf8_chunks() {
            evidence.legacy += usize::from(!chunk.invalid().is_empty());
            let text = chunk.valid();
            for (place, c) in text.char_indices().filter(|(_, c)| !c.is_ascii()) {
                let is_usual = matches!(c, '\u{80}'..='\u{17f}' | 'Ơ'..='ư' | 'Ș'..='ț')
                    || matches!(c, '\u{300}'..='\u{36f}' | '\u{1e00}'..='\u{2bff}');
                let follows_letter =
                    text[..place].ends_with(|before: char| before.is_ascii_alphabetic());
                *if follows_letter && !is_usual {
                    &mut evidence.either
                } else {
                    &mut evidence.utf_8
                } += 1;
            }
        }
        evidence
    }
}
