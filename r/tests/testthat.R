testthat::test_check("kswitch")
