//! Messages over TCP (RFC 8323), as `coap-lite` packets with their UDP header exchanged.

use std::io::{self, Read, Write};
use std::{net::TcpStream, time::Duration};

use coap_lite::Packet;

const CSM: u8 = 0xe1;
const PING: u8 = 0xe2;
const PONG: u8 = 0xe3;
/// The default Max-Message-Size.
const MAX_LEN: usize = 1152;

pub struct Connection(TcpStream);

impl Connection {
    pub fn open(mut stream: TcpStream) -> io::Result<Self> {
        stream.set_read_timeout(Some(Duration::from_secs(60)))?;
        stream.write_all(&[0, CSM])?;
        Ok(Self(stream))
    }

    pub fn send(&mut self, packet: &Packet) -> io::Result<()> {
        let datagram = packet.to_bytes().map_err(io::Error::other)?;
        let token_len = packet.get_token().len();
        let mut frame = match datagram.len() - 4 - token_len {
            len @ ..13 => vec![(len as u8) << 4],
            len @ ..269 => vec![0xd0, (len - 13) as u8],
            len => [&[0xe0][..], &((len - 269) as u16).to_be_bytes()].concat(),
        };
        frame[0] |= token_len as u8;
        self.0.write_all(&[&frame, &datagram[1..2], &datagram[4..]].concat())
    }

    /// The next request or response. Signalling is dealt with here.
    pub fn receive(&mut self) -> io::Result<Packet> {
        loop {
            let [first] = self.read()?;
            let len = match first >> 4 {
                13 => 13 + usize::from(u8::from_be_bytes(self.read()?)),
                14 => 269 + usize::from(u16::from_be_bytes(self.read()?)),
                15 => usize::MAX,
                len => len.into(),
            };
            if len > MAX_LEN {
                return Err(io::Error::other("the message is too large"));
            }
            let [code] = self.read()?;
            let mut datagram = vec![0x40 | first & 15, code, 0, 0];
            datagram.resize(4 + usize::from(first & 15) + len, 0);
            self.0.read_exact(&mut datagram[4..])?;
            let mut packet = Packet::from_bytes(&datagram).map_err(io::Error::other)?;
            match code {
                PING => {
                    packet.header.code = PONG.into();
                    self.send(&packet)?;
                }
                0 | CSM.. => {}
                _ => return Ok(packet),
            }
        }
    }

    fn read<const N: usize>(&mut self) -> io::Result<[u8; N]> {
        let mut bytes = [0; N];
        self.0.read_exact(&mut bytes).map(|()| bytes)
    }
}
