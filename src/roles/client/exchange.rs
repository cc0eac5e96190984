//! One request's choice of form, as a state machine.

use crate::{roles::server::BAD_OPTION, values::Form};

const UNAUTHORIZED: u8 = 0x81;
const NOT_FOUND: u8 = 0x84;
const BAD_GATEWAY: u8 = 0xa2;

/// What the caller knows about the server's support for a value.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Support {
    /// Nothing is known, so the path is spelled out.
    #[default]
    Unknown,
    /// Support is likely: nearer 95% than 50%. The client abbreviates, and falls back if that fails.
    Likely,
    /// As `Likely`, but only a 4.02 falls back. That is enough for a server that knows the option,
    /// because it answers every value that it lacks with 4.02.
    ///
    /// Its fallback never repeats a request that has run, so choose it for a confirmable request that
    /// must not run twice. Your stack's retransmission can still repeat one, on a server that does not
    /// deduplicate. **Every other [hazard of tentative use](super#hazards-of-tentative-use) remains**:
    /// a server that ignores the option still runs the handler of `/`.
    ///
    /// If an old server answers with a Reset or with silence, or its proxy with 5.02, the request
    /// fails, and so does the next one.
    KnownForOtherValues,
    /// Support is certain, because a specification demands it. There is no fallback.
    ///
    /// Two drafts do, as of June 2026. Constrained BRSKI obliges its enrolment server, the
    /// Registrar, to support the option, so a new device (a "pledge") may rely on it. ACE's EDHOC
    /// and OSCORE profile obliges a resource server to support value 2.
    Known,
}

/// How a request travels.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Delivery {
    /// In a confirmable message, or over TCP or WebSockets.
    Confirmable,
    /// In a non-confirmable message to one server.
    NonConfirmable,
    /// To a group, which returns no errors to fall back on.
    Multicast,
}

/// What came of sending one message.
///
/// Report only what is certain to answer it, never a guess from a stack's error: a resend repeats
/// the request.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Outcome {
    /// A response with this code byte, such as `0x45` for 2.05.
    ///
    /// When you check a response's options, let option 13 pass in a 4.02: libcoap 4.3.1 echoes it there.
    Response(u8),
    /// A Reset message.
    Reset,
    /// Nothing, for a round trip and the server's longest handling time since the last copy went out.
    Silence,
}

impl Outcome {
    /// Whether it shows that the server got as far as the path.
    pub(super) const fn is_conclusive(self) -> bool {
        let Self::Response(code) = self else { return false };
        // A stack or a proxy sends these before anything has looked at the path.
        !matches!(
            (code >> 5, code & 31),
            (2, 31) // Continue
                | (4, 1) // Unauthorized, as with an Echo challenge
                | (4, 8 | 13) // faults in a block-wise upload
                | (4, 29) // Too Many Requests
                | (5, 2..=8) // Service Unavailable, and a proxy's own errors
        )
    }
}

/// What to do with an [`Outcome`].
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[must_use]
pub enum Next {
    /// Hand it to the application.
    Deliver,
    /// Send the request again in [`Exchange::form`], with a new message ID and token.
    ///
    /// A request with Observe keeps its token, which is [a hazard](super#hazards-of-tentative-use).
    /// A block-wise transfer starts again from its first block.
    Resend,
}

/// One request, from [`Peer::start`](super::Peer::start) to its last response.
///
/// Keep it for all blocks of a transfer, for a repeat after an Echo challenge, and for an
/// observation and its cancellation. It stays tentative through interim answers such as 2.31 and
/// 4.01. Once an answer shows that the path was processed, its form never changes.
#[derive(Debug, Clone, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Exchange(pub(super) State);

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub(super) enum State {
    Tentative { value: u32, signals: Signals },
    FellBack { value: u32 },
    Settled(Form),
}

impl Exchange {
    /// The form in which to send the path now.
    #[must_use]
    pub const fn form(&self) -> Form {
        match self.0 {
            State::Tentative { .. } => Form::Abbreviated,
            State::FellBack { .. } => Form::SpelledOut,
            State::Settled(form) => form,
        }
    }
}

/// Which outcomes, besides 4.02, mean that the option was not understood.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub(super) struct Signals {
    pub(super) bad_gateway: bool,
    pub(super) no_response: bool,
    pub(super) not_found: bool,
    pub(super) unauthorized: bool,
}

impl Signals {
    pub(super) const fn include(self, outcome: Outcome) -> bool {
        match outcome {
            Outcome::Response(BAD_OPTION) => true,
            Outcome::Response(BAD_GATEWAY) => self.bad_gateway,
            Outcome::Response(NOT_FOUND) => self.not_found,
            Outcome::Response(UNAUTHORIZED) => self.unauthorized,
            Outcome::Response(_) => false,
            Outcome::Reset | Outcome::Silence => self.no_response,
        }
    }
}
