//! Bytes to characters, a chunk at a time.

use std::io::{self, Read};

use encoding_rs::{Decoder, UTF_8, UTF_16BE, UTF_16LE};

const CHUNK: usize = 1 << 14;

pub(super) struct Text<R> {
    source: R,
    decoder: Decoder,
    bytes: Vec<u8>,
    decoded: String,
    position: usize,
    ended: bool,
}

impl<R: Read> Text<R> {
    pub fn new(mut source: R) -> io::Result<Self> {
        let mut bytes = Vec::with_capacity(CHUNK);
        source.by_ref().take(4).read_to_end(&mut bytes)?;
        // Files start with an ASCII character, so a zero byte gives UTF-16 away. A byte-order mark overrides this.
        let encoding = match bytes[..] {
            [0xFF, 0xFE, 0, 0] | [0, 0, 0xFE, 0xFF] => {
                return Err(io::Error::other("it is in UTF-32; save it as UTF-8"));
            }
            [1..0x80, 0, ..] => UTF_16LE,
            [0, 1..0x80, ..] => UTF_16BE,
            _ => UTF_8,
        };
        let (decoder, decoded) = (encoding.new_decoder(), String::new());
        Ok(Self { source, decoder, bytes, decoded, position: 0, ended: false })
    }

    #[inline]
    pub fn next(&mut self) -> io::Result<Option<char>> {
        loop {
            if let Some(character) = self.decoded[self.position..].chars().next() {
                self.position += character.len_utf8();
                return Ok(Some(character));
            }
            if self.ended {
                return Ok(None);
            }
            self.refill()?;
        }
    }

    #[cold]
    fn refill(&mut self) -> io::Result<()> {
        self.ended = self.source.by_ref().take(CHUNK as u64).read_to_end(&mut self.bytes)? < CHUNK;
        self.decoded.clear();
        self.decoded.reserve(self.decoder.max_utf8_buffer_length(self.bytes.len()).unwrap_or(CHUNK));
        let (_, used, _) = self.decoder.decode_to_string(&self.bytes, &mut self.decoded, self.ended);
        self.bytes.drain(..used);
        self.position = 0;
        Ok(())
    }
}
