"""Pages that write. Each calls a service, and shows what it will do first."""
