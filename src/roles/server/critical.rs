//! Appendix A: RFC 7252's rule for critical options, as the draft corrects it.

/// A message with a critical option that cannot be processed.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Received {
    /// A confirmable request, or any request over TCP or WebSockets.
    ConfirmableRequest,
    /// A non-confirmable request.
    NonConfirmableRequest,
    /// A request to a multicast address.
    MulticastRequest,
    /// A confirmable response.
    ConfirmableResponse,
    /// A non-confirmable response.
    NonConfirmableResponse,
    /// A response in an acknowledgement.
    PiggybackedResponse,
}

/// What to do in place of processing a message.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Reaction {
    /// Respond with [`BAD_OPTION`](super::BAD_OPTION).
    BadOption,
    /// Send a Reset.
    Reset,
    /// Send nothing.
    Ignore,
}

/// What to do with a message that has an unprocessable critical option, of any number.
#[must_use]
pub const fn unprocessable(message: Received) -> Reaction {
    match message {
        Received::ConfirmableRequest | Received::NonConfirmableRequest => Reaction::BadOption,
        Received::ConfirmableResponse | Received::NonConfirmableResponse => Reaction::Reset,
        // RFC 7252 allows a Reset to neither (sections 8.1 and 4.2), and a group spares errors.
        Received::MulticastRequest | Received::PiggybackedResponse => Reaction::Ignore,
    }
}
