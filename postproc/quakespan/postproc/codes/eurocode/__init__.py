"""Eurocode 8, EN 1998-1:2004 and EN 1998-2:2005, with their recommended values."""
