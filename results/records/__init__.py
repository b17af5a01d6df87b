"""What analyses return: frozen, typed and in SI. Six components run ux uy uz rx ry rz, or N Vy Vz T My Mz."""
