use std::{env, fmt};

use crate::Error;

/// An instruction set of the kernel. It changes the speed of a search, never its result.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Simd {
    /// Whatever vectors the target's baseline has, such as SSE2 or NEON.
    Portable,
    /// x86-64 with AVX2.
    Avx2,
    /// x86-64 with AVX-512 F, BW, DQ and VL.
    Avx512,
    /// The code for AVX-512, on a model of its instructions that needs only AVX2.
    #[cfg(test)]
    Avx512Model,
}

impl Simd {
    #[cfg(test)]
    pub(crate) const ALL: [Self; 4] = [Self::Portable, Self::Avx2, Self::Avx512, Self::Avx512Model];

    /// The set in use: the processor's best, capped by the environment variable
    /// `QAP_SIMD=portable|avx2|avx512`. Any other value of it is an error.
    pub fn detect() -> Result<Self, Error> {
        let Some(name) = env::var_os("QAP_SIMD").filter(|name| !name.is_empty()) else {
            return Ok(Self::best());
        };
        match [Self::Portable, Self::Avx2, Self::Avx512]
            .into_iter()
            .find(|simd| name.eq_ignore_ascii_case(simd.to_string()))
        {
            Some(cap) => Ok(cap.min(Self::best())),
            None => {
                Err(Error::Setting(format!("QAP_SIMD is {name:?}, but must be portable, avx2 or avx512")))
            }
        }
    }

    fn best() -> Self {
        #[cfg(target_arch = "x86_64")]
        if super::x86::Avx512::detect().is_some() {
            return Self::Avx512;
        } else if super::x86::Avx2::detect().is_some() {
            return Self::Avx2;
        }
        Self::Portable
    }
}

impl fmt::Display for Simd {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.pad(match self {
            Self::Portable => "portable",
            Self::Avx2 => "avx2",
            Self::Avx512 => "avx512",
            #[cfg(test)]
            Self::Avx512Model => "a model of avx512",
        })
    }
}
