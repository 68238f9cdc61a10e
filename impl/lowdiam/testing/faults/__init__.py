"""The planted faults. Each is a `Transcription` with one piece written wrongly."""
