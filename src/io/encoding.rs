//! From bytes to text.

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use crate::{Error, Result};

/// Decodes UTF-8 or UTF-16, with or without a byte-order mark. Other text is taken for
/// Windows-1252.
///
/// # Errors
///
/// If the bytes are no text, or are damaged Unicode.
pub fn decode(bytes: &[u8]) -> Result<String> {
    let refused: [(&[u8], &str); 5] = [
        (b"\x1f\x8b", "compressed; unpack it first"),
        (b"PK\x03\x04", "an archive or a workbook; save it as CSV"),
        (b"\xd0\xcf\x11\xe0", "a workbook; save it as CSV"),
        (b"\xff\xfe\0\0", "UTF-32; save it as UTF-8"),
        (b"\0\0\xfe\xff", "UTF-32; save it as UTF-8"),
    ];
    if let Some((_, kind)) = refused.iter().find(|(start, _)| bytes.starts_with(start)) {
        return Err(Error::invalid(format!("the file is {kind}")));
    }
    let (encoding, mark) = Encoding::for_bom(bytes).unwrap_or_else(|| (guess(bytes), 0));
    let (text, is_damaged) = encoding.decode_without_bom_handling(&bytes[mark..]);
    let first_line =
        |wanted: char| crate::lines::numbered(&text).find(|(_, line)| line.contains(wanted));
    if let Some((number, _)) = first_line('\0') {
        return Err(Error::invalid("expected text, found a zero byte").at_line(number));
    }
    if is_damaged {
        let error = Error::invalid(format!("the text is not valid {}", encoding.name()));
        return Err(error.at_line(first_line('\u{fffd}').map_or(1, |(number, _)| number)));
    }
    Ok(text.into_owned())
}

fn guess(bytes: &[u8]) -> &'static Encoding {
    // Every format has enough ASCII to show on which side UTF-16 has its zeros.
    let zeros =
        |side| bytes.iter().skip(side).step_by(2).take(1024).filter(|&&byte| byte == 0).count();
    let (even, odd, enough) = (zeros(0), zeros(1), bytes.len().min(2048) / 8);
    // Legacy text almost never happens to hold more valid than invalid UTF-8 sequences.
    let tally = |(valid, invalid), chunk: std::str::Utf8Chunk| {
        let sequences = chunk.valid().bytes().filter(|&byte| byte >= 0xc0).count();
        (valid + sequences, invalid + usize::from(!chunk.invalid().is_empty()))
    };
    let (valid, invalid) = bytes.utf8_chunks().fold((0, 0), tally);
    if odd.max(even) > enough {
        return if odd > even { UTF_16LE } else { UTF_16BE };
    }
    if valid >= invalid { UTF_8 } else { WINDOWS_1252 }
}
