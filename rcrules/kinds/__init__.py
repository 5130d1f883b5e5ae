"""The bundled kinds of member, a module each. They register as any plugin's do."""
