"""Period labels as dates: reading them, ordering them and carrying them on."""
