//! Random numbers for the `coapcore` images.

use core::hint::black_box;

/// Stands for a hardware generator, in both versions of `rand_core`.
pub struct Opaque;

macro_rules! generator {
    ($version:ident $($more:item)?) => {
        impl $version::CryptoRng for Opaque {}
        impl $version::RngCore for Opaque {
            fn next_u32(&mut self) -> u32 {
                black_box(0)
            }
            fn next_u64(&mut self) -> u64 {
                black_box(0)
            }
            fn fill_bytes(&mut self, bytes: &mut [u8]) {
                black_box(bytes);
            }
            $($more)?
        }
    };
}

generator!(rand_core);
generator!(rand_core_06 fn try_fill_bytes(&mut self, _: &mut [u8]) -> Result<(), rand_core_06::Error> {
    Ok(())
});
