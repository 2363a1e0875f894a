! Each way of making a curve, by the volume that it encloses.
module torus
    use checks
    implicit none
contains
    integer function circle(t, point)
        real(real64), intent(in) :: t
        real(real64), intent(out) :: point(4)
        point = [3 + cos(t), sin(t), -sin(t), cos(t)]
        circle = 0
    end function
end module

program test_curves
    use torus
    implicit none
    type(axibie_curve) :: curve
    real(real64) :: r(2), z(2), angles(2)
    character(len=8) :: columns
    integer :: unit, count

    call ok(axibie_curve_create(curve))
    call ok(axibie_curve_add_function(curve, circle, 0d0, 2*pi))
    call expect_volume(6*pi**2, 'a torus')

    call ok(axibie_curve_add_line(curve, 2d0, 0d0, 2d0, 3d0))
    call ok(axibie_curve_close(curve))
    call ok(axibie_curve_get_int(curve, 'segments', count))
    call expect(count == 3, 'two caps')
    call ok(axibie_curve_get_corners(curve, r, z, angles))
    call expect_near([r, minval(z), maxval(z), angles], [2d0, 2d0, 0d0, 3d0, pi/2, pi/2], 'corners')
    angles = 0
    call ok(axibie_curve_get_corners(curve, angles=angles))
    call expect_near(angles, [pi/2, pi/2], 'angles alone')
    call expect_volume(12*pi, 'a cylinder')

    call ok(axibie_curve_add_points(curve, [0d0, 1d0, 0d0], [0d0, 0d0, 3d0], 0d0))
    call expect_volume(pi, 'a cone')

    open (newunit=unit, file='cone.txt', status='replace')
    write (unit, '(a)') 'z r'
    write (unit, '(2d16.6)') 0d0, 0d0, 0d0, 2d0, 3d0, 0d0
    flush (unit)
    call ok(axibie_curve_add_file(curve, 'cone.txt  '))
    call ok(axibie_curve_get_string(curve, 'columns', columns))
    call expect(columns == 'z,r', 'inferred columns')
    call expect_volume(4*pi, 'a cone from a file')
    call ok(axibie_curve_add_file(curve, 'cone.txt', '   '))
    call expect_volume(4*pi, 'blank columns')
    call ok(axibie_curve_add_file(curve, 'cone.txt', 'z,d  '))
    call expect_volume(pi, 'diameters')
    close (unit, status='delete')

    ! Two cones and a cylinder between them: pi (1 + 3 + 1) cubic centimetres.
    open (newunit=unit, file='bore.txt', status='replace')
    write (unit, '(a)') 'z (cm), r (cm)', '0, 0', '3, 1', '6, 1', '9, 0'
    flush (unit)
    call ok(axibie_curve_add_polygon_file(curve, 'bore.txt'))
    call ok(axibie_curve_convert(curve, 'dm  '))
    call expect_volume(5d-3*pi, 'a polygon in another unit')
    close (unit, status='delete')
    call axibie_curve_destroy(curve)
contains
    ! Leaves a new, empty curve.
    subroutine expect_volume(wanted, what)
        real(real64), intent(in) :: wanted
        character(len=*), intent(in) :: what
        real(real64) :: volume
        call ok(axibie_curve_get_real(curve, 'volume', volume))
        call expect_near([volume], [wanted], what)
        call axibie_curve_destroy(curve)
        call ok(axibie_curve_create(curve))
    end subroutine
end program
