cpdef check_enum(object argument, object value, object allowed)
