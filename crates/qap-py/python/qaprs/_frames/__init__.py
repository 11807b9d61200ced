"""Data frames and series. qap-io matches their labels."""
