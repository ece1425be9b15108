"""What programs get: the steps and JSON documents that Python and the command line share."""
