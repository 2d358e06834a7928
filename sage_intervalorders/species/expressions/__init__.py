"""Virtual species as expressions: how they are built, evaluated and compared."""
